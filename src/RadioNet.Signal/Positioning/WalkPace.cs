using MathNet.Numerics.Statistics;

namespace RadioNet.Signal.Positioning;

/// <summary>
/// How briskly a radio moves along one walk: a usual speed, and higher ones where the usual one could not follow the ranges, as
/// at a dash after a long rest, a sharp turn, or a cut in the log.
/// </summary>
/// <param name="ranges">In order of time.</param>
/// <param name="space">Where the radio may be.</param>
internal sealed class WalkPace(IReadOnlyList<TimedRange> ranges, SearchSpace space)
{
    /// <summary>In m/s. A radio that seems to stand still may yet creep.</summary>
    private const double LeastSpeed = 0.01;

    /// <summary>A track goes astray before a round can show it, so this many rounds on either side are in doubt too.</summary>
    private const double Margin = 2.5;

    /// <summary>Each widening multiplies the speed by at least this.</summary>
    private const double LeastGrowth = 3;

    /// <summary>For each range; zero where the usual speed holds.</summary>
    private readonly double[] _raisedSpeeds = new double[ranges.Count];

    public MotionModel Usual { get; private set; } = MotionModel.Walking;

    /// <summary>The median time from one round to the next, which pauses in the log do not stretch.</summary>
    public double RoundSeconds { get; } = MedianInterval(
        [.. TimedRange.Rounds(ranges, space.Dimensions).Select(round => ranges[round[0]].Seconds).Distinct()]);

    /// <summary>The motion that leads up to a range.</summary>
    public MotionModel At(int index) => Usual with { Speed = Math.Max(Usual.Speed, _raisedSpeeds[index]) };

    /// <summary>Learns the usual speed from the smoothed state at each range.</summary>
    public void Refit(MotionState[] states)
    {
        var power = states.Where((_, i) => _raisedSpeeds[i] == 0)
            .Select(state => space.Flatten(state.Velocity).Dot(state.Velocity) + space.Flatten(state.VelocityCovariance).Trace)
            .DefaultIfEmpty().Average();
        Usual = Usual with { Speed = Math.Max(LeastSpeed, Math.Sqrt(power / space.Dimensions)) };
    }

    /// <summary>Lets the track reach, within one round, the place to which each contradicting round points.</summary>
    public void Widen(IEnumerable<Contradiction> contradictions)
    {
        if (RoundSeconds == 0)
        {
            return;
        }

        var speeds = contradictions
            .Select(round => (round, Math.Max(LeastGrowth * At(round.Last).Speed, round.Gap.Norm / RoundSeconds))).ToArray();
        foreach (var (round, speed) in speeds)
        {
            foreach (var i in Around(round))
            {
                _raisedSpeeds[i] = Math.Max(_raisedSpeeds[i], speed);
            }
        }
    }

    /// <summary>The indices of the ranges at which a contradiction puts the track in doubt.</summary>
    public IEnumerable<int> Around(Contradiction round)
    {
        var (from, to) = (round.First, round.Last);
        while (from > 0 && ranges[round.First].Seconds - ranges[from - 1].Seconds < Margin * RoundSeconds)
        {
            from--;
        }

        while (to + 1 < ranges.Count && ranges[to + 1].Seconds - ranges[round.Last].Seconds < Margin * RoundSeconds)
        {
            to++;
        }

        return Enumerable.Range(from, to - from + 1);
    }

    private static double MedianInterval(double[] seconds) =>
        seconds.Zip(seconds.Skip(1), (earlier, later) => later - earlier).DefaultIfEmpty().Median();
}
