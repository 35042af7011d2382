using System.Runtime.CompilerServices;
using RadioNet.Core;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>How soon one frame of an exchange can follow another, from reference sample to reference sample.</summary>
/// <param name="datasheet">Of the radios.</param>
/// <param name="carriesWhereabouts">Whether answers say where their sender is.</param>
internal sealed class ExchangeTiming(Datasheet datasheet, bool carriesWhereabouts)
{
    /// <summary>Covers a receiver's turnaround, the flight, and the margin by which an alarm leads a timed frame.</summary>
    private static readonly Duration Guard = Duration.FromMicroseconds(25);

    public bool CarriesWhereabouts => carriesWhereabouts;

    /// <summary>From one responder's answer to the next one's.</summary>
    public Duration Slot { get; } = Guard + datasheet.AddressedAirtimeOf(
        Unsafe.SizeOf<Answer>() + (carriesWhereabouts ? Unsafe.SizeOf<Whereabouts>() : 0));

    /// <summary>From the last answer until the initiator has handled it and can send again.</summary>
    public Duration ShortestFinalDelay => Slot + datasheet.ResponseTime;

    /// <summary>As many as one frame can list.</summary>
    public int MostResponders => (datasheet.MostMessageBytes - Unsafe.SizeOf<Poll>()) / AddressList.LengthOf(1);

    /// <summary>From a call to <see cref="IRadio.SendAt"/> to the soonest reference sample.</summary>
    public Duration Lead => datasheet.LeadTime + datasheet.PreambleTime;

    public Duration ShortestReplyDelay(int responders) =>
        datasheet.AddressedAirtimeOf(Unsafe.SizeOf<Poll>() + AddressList.LengthOf(responders)) + datasheet.ResponseTime;
}
