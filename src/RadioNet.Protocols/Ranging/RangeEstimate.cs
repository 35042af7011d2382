using RadioNet.Core;

namespace RadioNet.Protocols.Ranging;

/// <summary>The outcome of one exchange.</summary>
/// <param name="Peer">The responder.</param>
/// <param name="At">The reading of this radio's counter in the middle of the exchange.</param>
/// <param name="Metres">The range.</param>
/// <param name="Variance">Its expected squared error on a clear link, in m².</param>
/// <param name="LastingVariance">The part of that which echoes and front ends cause, and no repetition averages out.</param>
internal sealed record RangeEstimate(RadioAddress Peer, LocalTime At, double Metres, double Variance, double LastingVariance = 0)
    : Estimate;
