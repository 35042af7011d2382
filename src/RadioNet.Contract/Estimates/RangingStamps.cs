namespace RadioNet.Protocols;

/// <summary>The raw stamps of one exchange that this radio began, for stamps.csv. They are as a chip's log has them.</summary>
/// <remarks>Each is from <see cref="StampCounter.Read"/>, or in picoseconds on a radio that has no such counter.</remarks>
/// <param name="Responder">The other radio.</param>
/// <param name="PollSent">On this radio's counter.</param>
/// <param name="PollArrived">On the responder's.</param>
/// <param name="ResponseSent">On the responder's.</param>
/// <param name="ResponseArrived">On this radio's.</param>
public sealed record RangingStamps(
    RadioAddress Responder, long PollSent, long PollArrived, long ResponseSent, long ResponseArrived) : Estimate
{
    /// <summary>The stamps of the third frame; null if the exchange is single-sided.</summary>
    public (long Sent, long Arrived)? Final { get; init; }
}
