using RadioNet.Core;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>
/// Shares a medium that nobody can sense. An initiator keeps its phase in the interval while its rounds succeed, and draws
/// another when they fail, so initiators drift into free places. Where there are none it leaves intervals out.
/// </summary>
internal sealed class RoundPace(Duration interval, RandomSource random)
{
    /// <summary>
    /// The stretch grows by this after a round that lost most of its ranges, and shrinks by it after any other.
    /// </summary>
    private const double Step = 1.25;
    private const double LongestStretch = 64;

    private double _stretch = 1;

    /// <summary>A phase that has served is not given up for one loss. A new one is.</summary>
    private double _lostBefore = 1;

    /// <summary>From the start of one round to that of the next.</summary>
    /// <param name="lost">The share of its responders that gave no range.</param>
    /// <param name="took">How long it lasted.</param>
    public Duration GapAfter(double lost, Duration took)
    {
        _stretch = Math.Clamp(lost > 0.5 ? _stretch * Step : _stretch / Step, 1, LongestStretch);
        var moves = random.Uniform() < Math.Sqrt(Math.Min(lost, _lostBefore));
        _lostBefore = moves ? 1 : lost;
        var gap = interval * (long)Math.Max(Math.Floor(_stretch), Math.Ceiling(took / interval));
        return moves ? Duration.Max(took, gap * random.Uniform(0.5, 1.5)) : gap;
    }
}
