using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>A walk, and what the smoother learned on the way.</summary>
/// <param name="Fixes">One for each range.</param>
/// <param name="Conditions">How the ranges err.</param>
/// <param name="Motion">How the radio usually moves.</param>
/// <param name="Offsets">By how many metres the ranges to the anchor at each place read too long.</param>
/// <param name="Contradictions">The rounds that the walk does not explain, in order of time.</param>
internal sealed record SmoothedWalk(
    IReadOnlyList<PositionFix> Fixes, RangingConditions Conditions, MotionModel Motion,
    IReadOnlyDictionary<Point, double> Offsets, IReadOnlyList<Contradiction> Contradictions);
