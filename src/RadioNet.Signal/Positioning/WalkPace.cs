using MathNet.Numerics.Statistics;

namespace RadioNet.Signal.Positioning;

/// <summary>
/// How briskly a radio moves along one walk: a usual speed, and higher ones where the usual one could not follow the ranges, as
/// at a dash after a long rest, a sharp turn, or a cut in the log.
/// </summary>
/// <param name="ranges">In order of time.</param>
/// <param name="space">Where the radio may be.</param>
/// <param name="startsLevel">Whether the radio is taken to keep its height until the ranges show otherwise.</param>
internal sealed class WalkPace(IReadOnlyList<TimedRange> ranges, SearchSpace space, bool startsLevel)
{
    /// <summary>In m/s. A radio that seems to stand still may yet creep.</summary>
    private const double LeastSpeed = 0.01;

    /// <summary>A track goes astray before a round can show it, so this many rounds on either side are in doubt too.</summary>
    private const double Margin = 2.5;

    /// <summary>Each widening multiplies the speed by at least this.</summary>
    private const double LeastGrowth = 3;

    /// <summary>A radio that seems to keep its height may yet change it at this share of its speed.</summary>
    private const double LeastClimb = 0.02;

    /// <summary>For each range; zero where the usual speed holds.</summary>
    private readonly double[] _raisedSpeeds = new double[ranges.Count];

    public MotionModel Usual { get; private set; } = MotionModel.Walking;

    /// <summary>
    /// The vertical speed as a share of the level one. A height that is free to wander takes up the anchors' offsets.
    /// </summary>
    public double Climb { get; private set; } = startsLevel ? LeastClimb : 1;

    /// <summary>The median time from one round to the next, which pauses in the log do not stretch.</summary>
    public double RoundSeconds { get; } = MedianInterval(
        [.. TimedRange.Rounds(ranges, space.Dimensions).Select(round => ranges[round[0]].Seconds).Distinct()]);

    /// <summary>The motion that leads up to a range.</summary>
    public MotionModel At(int index) => Usual with { Speed = Math.Max(Usual.Speed, _raisedSpeeds[index]) };

    /// <summary>Learns the usual speed from the smoothed state at each range.</summary>
    /// <param name="states">One for each range.</param>
    /// <param name="isFirstSearch">Then the offsets are still unknown, and a level start is held lest they tilt it.</param>
    public void Refit(MotionState[] states, bool isFirstSearch)
    {
        MotionState[] usual = [.. states.Where((_, i) => _raisedSpeeds[i] == 0).DefaultIfEmpty()];
        var level = usual.Average(state => (state.Velocity with { Z = 0 }).Dot(state.Velocity)
            + state.VelocityCovariance.X.X + state.VelocityCovariance.Y.Y);
        var speed = Math.Max(LeastSpeed, Math.Sqrt(level / 2));
        if (space.Height is null && !(startsLevel && isFirstSearch))
        {
            // Ranges say little about height, so averaging in the prior's share would crawl. This is MacKay's update instead.
            var determined = 1 - (usual.Average(state => state.VelocityCovariance.Z.Z) / Math.Pow(Climb * Usual.Speed, 2));
            var vertical = Math.Sqrt(usual.Average(state => state.Velocity.Z * state.Velocity.Z) / Math.Max(1e-3, determined));
            Climb = Math.Clamp(vertical / speed, Math.Max(LeastClimb, Climb / 2), Math.Min(1 / LeastClimb, 2 * Climb));
        }

        Usual = Usual with { Speed = speed };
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
