using MathNet.Numerics.LinearAlgebra;

namespace RadioNet.Signal.Positioning;

/// <summary>
/// By how much the ranges to each anchor read too long, as uncalibrated delays make them. The offsets have a common part, and
/// scatter about it by a spread that is learned with them, so that calibrated anchors are not given offsets that fit the noise.
/// </summary>
internal sealed class AnchorOffsets
{
    /// <summary>Assumed, in metres: the spread where the ranges cannot tell it. It is a third of a nanosecond.</summary>
    private const double UsualSpread = 0.1;

    private readonly RangingConditions _guess;
    private readonly Vector<double> _metres;
    private Matrix<double> _covariance;

    public AnchorOffsets(int anchors, RangingConditions guess)
    {
        _guess = guess;
        _metres = CreateVector.Dense(anchors, guess.Offset);
        _covariance = CreateMatrix.Dense<double>(anchors, anchors);
        Common = guess.Offset;
        Spread = guess.Deviation;
    }

    /// <summary>The mean of the offsets, in metres.</summary>
    public double Common { get; private set; }

    /// <summary>The standard deviation of the offsets about their mean, in metres.</summary>
    public double Spread { get; private set; }

    /// <summary>An anchor's whole offset, in metres.</summary>
    public double this[int anchor] => _metres[anchor];

    /// <summary>Independent errors of the offsets, each of one standard deviation, that add up to their covariance.</summary>
    public IEnumerable<Vector<double>> Doubts()
    {
        if (!_covariance.ForAll(double.IsFinite))
        {
            return [];
        }

        var modes = _covariance.Evd(Symmetricity.Symmetric);
        return modes.EigenVectors.EnumerateColumns().Select((mode, i) => mode * Math.Sqrt(Math.Max(0, modes.D[i, i])));
    }

    /// <summary>Takes one Newton step, learns the spread anew, and returns the change of each offset.</summary>
    /// <param name="pull">The derivative of the ranges' log-likelihood by each offset.</param>
    /// <param name="information">Minus its second derivative, with the track free to follow the offsets.</param>
    /// <param name="noise">The deviation of a clear range, in metres.</param>
    public Vector<double> Refit(Vector<double> pull, Matrix<double> information, double noise)
    {
        var count = _metres.Count;
        var averaging = CreateMatrix.Dense(count, count, 1.0 / count);
        var centring = CreateMatrix.DenseIdentity<double>(count) - averaging;

        // Where the ranges cannot tell the common offset, its prior holds it near the first guess.
        var commonVariance = (noise * noise) + (Spread * Spread) + Math.Pow(Common - _guess.Offset, 2);
        var prior = (centring / (Spread * Spread)) + (averaging / (count * commonVariance));
        _covariance = (((information + information.Transpose()) / 2) + prior).Inverse();

        // The track was linearized, so a long step could not be trusted.
        var step = _covariance * (pull - (prior * (_metres - _guess.Offset)));
        step *= Math.Min(1, _guess.Deviation / step.AbsoluteMaximum());
        _metres.Add(step, _metres);
        Common = _metres.Average();

        // The squares are shared among only those offsets that the ranges determine, and one imagined offset of the usual size.
        var usual = Math.Max(UsualSpread, noise);
        var own = _metres - Common;
        var determined = Math.Max(0, count - 1 - ((centring * _covariance).Trace() / (Spread * Spread)));
        Spread = Math.Sqrt((own.DotProduct(own) + (usual * usual)) / (determined + 1));
        return step;
    }
}
