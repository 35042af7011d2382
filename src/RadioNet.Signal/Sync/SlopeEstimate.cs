namespace RadioNet.Signal.Sync;

/// <summary>The phase slope of returned symbols.</summary>
/// <param name="Samples">
/// δ: how late the initiator's FFT window was less how late the responder's was, in samples. Half of it enters the offset.
/// </param>
/// <param name="Variance">
/// The variance of δ in samples squared, judged from the scatter about the fit. It is above zero. It does not foresee the rare
/// picks of a wrong peak below about 4 dB. It counts a channel that moved during the exchange, but up to 2.5 times too low in
/// deviation where the echoes are so short that their move looks like a delay.
/// </param>
public readonly record struct SlopeEstimate(double Samples, double Variance);
