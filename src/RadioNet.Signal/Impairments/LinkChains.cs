namespace RadioNet.Signal.Impairments;

/// <summary>The impairments at both ends of one transmission. The default has none.</summary>
/// <param name="Sender">Null for a perfect one.</param>
/// <param name="FirstSent">The sender's number for the frame's first sample.</param>
/// <param name="Receiver">Null for a perfect one.</param>
/// <param name="FirstReceived">The receiver's number for the first sample of its window.</param>
internal readonly record struct LinkChains(TransmitChain? Sender, long FirstSent, ReceiveChain? Receiver, long FirstReceived);
