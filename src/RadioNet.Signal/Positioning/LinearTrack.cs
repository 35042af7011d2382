using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>
/// The Kalman smoother of a track whose ranges are linear in its positions. It also tells how the track answers to other pulls
/// from the same ranges, which costs little because the covariances stay the same.
/// </summary>
internal sealed class LinearTrack
{
    private readonly Step[] _steps;
    private readonly MotionState[] _filtered;
    private readonly (double Carry, double Decay)[] _transitions;

    /// <param name="steps">One for each range, in order of time.</param>
    /// <param name="start">The belief before the first range.</param>
    public LinearTrack(Step[] steps, MotionState start)
    {
        _steps = steps;
        _filtered = new MotionState[steps.Length];
        _transitions = Array.ConvertAll(steps, step => step.Motion.Transition(step.Elapsed));
        var state = start;
        foreach (var (i, step) in steps.Index())
        {
            state = state.After(step.Elapsed, step.Motion);
            var shrink = 1 / (1 + (step.Weight * state.PositionCovariance.Along(step.Gradient)));
            state = state.Updated(step.Gradient, step.PullAt(state.Position) * shrink, step.Weight * shrink);
            _filtered[i] = state;
        }
    }

    /// <summary>The belief at each range, given all of them.</summary>
    public MotionState[] Smoothed()
    {
        MotionState[] states = [.. _filtered];
        for (var i = states.Length - 2; i >= 0; i--)
        {
            states[i] = states[i].Smoothed(states[i + 1], _steps[i + 1].Elapsed, _steps[i + 1].Motion);
        }

        return states;
    }

    /// <summary>
    /// How far each smoothed position moves if each range reads longer by the given metres. The backward pass is the adjoint
    /// (Bryson-Frazier) form of the smoother, which inverts nothing.
    /// </summary>
    public Point[] ResponseTo(Func<int, double> lengthening)
    {
        var moves = new Point[_steps.Length];
        Point move = default;
        Point velocity = default;
        for (var i = 0; i < moves.Length; i++)
        {
            move += velocity * _transitions[i].Carry;
            velocity *= _transitions[i].Decay;
            var force = ForceOf(i, move);
            move += _filtered[i].PositionCovariance * force;
            velocity += _filtered[i].CrossCovariance.Transposed() * force;
            moves[i] = move;
        }

        Point onPosition = default;
        Point onVelocity = default;
        for (var i = moves.Length - 1; i >= 0; i--)
        {
            moves[i] += (_filtered[i].PositionCovariance * onPosition) + (_filtered[i].CrossCovariance * onVelocity);
            onPosition += ForceOf(i, moves[i]);
            onVelocity = (onPosition * _transitions[i].Carry) + (onVelocity * _transitions[i].Decay);
        }

        return moves;

        Point ForceOf(int i, Point moved) =>
            _steps[i].Gradient * (_steps[i].Weight * (lengthening(i) - _steps[i].Gradient.Dot(moved)));
    }

    /// <summary>The motion up to a range, and that range as a Gaussian about a nearby position.</summary>
    /// <param name="Elapsed">The seconds since the range before.</param>
    /// <param name="Motion">How the radio moves in that time.</param>
    /// <param name="Near">The position about which the range is linearized.</param>
    /// <param name="Gradient">Of the distance there.</param>
    /// <param name="Weight">One over the range's variance.</param>
    /// <param name="Pull">The weight times the residual there.</param>
    internal readonly record struct Step(
        double Elapsed, MotionModel Motion, Point Near, Point Gradient, double Weight, double Pull)
    {
        public double PullAt(Point position) => Pull - (Weight * Gradient.Dot(position - Near));
    }
}
