using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>The normal equations of a set of ranges, in the position and in an offset that the ranges may share.</summary>
internal struct RangeInformation(bool unknownOffset)
{
    private Matrix3 _position;
    private Point _coupling;
    private double _offset;
    private Point _positionPull;
    private double _offsetPull;

    /// <summary>The information about the position: with an unknown offset, the Schur complement.</summary>
    public readonly Matrix3 AboutPosition => _position - (Matrix3.Outer(_coupling, _coupling) * OffsetVariance);

    /// <summary>Of the information about all unknowns; infinite if some direction is not observed.</summary>
    public readonly double LogDeterminantIn(SearchSpace space) => space.Invert(AboutPosition) is { } covariance
        ? Math.Log(unknownOffset ? _offset : 1)
            - Math.Log((space.Dimensions == 2 ? covariance + Matrix3.Diagonal(0, 0, 1) : covariance).Determinant)
        : double.PositiveInfinity;

    private readonly double OffsetVariance => unknownOffset && _offset > 0 ? 1 / _offset : 0;

    public void Add(Point gradient, double weight, double pull = 0)
    {
        _position += Matrix3.Outer(gradient, gradient * weight);
        _coupling += gradient * weight;
        _offset += weight;
        _positionPull += gradient * pull;
        _offsetPull += pull;
    }

    /// <summary>The Gauss-Newton step, given the (perhaps damped) inverse of <see cref="AboutPosition"/>.</summary>
    public readonly (Point Position, double Offset) Step(in Matrix3 covariance)
    {
        var move = covariance * (_positionPull - (_coupling * (_offsetPull * OffsetVariance)));
        return (move, (_offsetPull - _coupling.Dot(move)) * OffsetVariance);
    }
}
