namespace RadioNet.Protocols;

/// <summary>What a radio takes its own transmit plus receive delay to be. Its last one is scored in delays.csv.</summary>
/// <param name="Seconds">The sum of the two delays.</param>
/// <param name="Variance">Its expected squared error, in s².</param>
public sealed record DelayEstimate(double Seconds, double Variance) : Estimate;
