using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>A stretch of a walk that may as well have been somewhere else.</summary>
/// <param name="First">The index of its first range.</param>
/// <param name="Gaps">From the track to the other place, for each of its ranges.</param>
/// <param name="Chance">The probability that the other place is the true one.</param>
internal sealed record RivalStretch(int First, Point[] Gaps, double Chance)
{
    public int Last => First + Gaps.Length - 1;

    public double Widest => Gaps.Max(gap => gap.Norm);
}
