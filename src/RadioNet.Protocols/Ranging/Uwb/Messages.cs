using System.Runtime.InteropServices;
using RadioNet.Core;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>Asks the radios that its trailer lists for an <see cref="Answer"/> each, one after another.</summary>
/// <param name="Delay">From this frame to the first answer.</param>
/// <param name="Number">Counts the initiator's polls. The final frame of a double-sided exchange is a second poll.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Poll(Duration Delay, ushort Number);

/// <summary>What a responder measured on a poll. In a cooperative network its <see cref="Whereabouts"/> follow.</summary>
/// <param name="PollSent">The poll's send stamp, in wrapped ticks. Not every chip keeps the time that it was asked for.</param>
/// <param name="Arrived">Its arrival stamp, likewise.</param>
/// <param name="Variance">Of that stamp, in s².</param>
/// <param name="InitiatorSkew">How much faster the initiator's carrier seemed to run.</param>
/// <param name="OwnDelay">What the responder adds to a range, as far as it knows, in metres.</param>
/// <param name="Number">The poll's.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Answer(
    long PollSent, long Arrived, float Variance, ShortMeasured InitiatorSkew, ShortMeasured OwnDelay, ushort Number);

/// <summary>
/// One frame's share of a responder's <see cref="Whereabouts"/> and beacon trailer, which is in its own trailer.
/// </summary>
internal readonly record struct Hello(byte Number, byte Piece, byte Pieces);

/// <summary>Asks for a <see cref="Hello"/> from every responder that its trailer does not list.</summary>
internal readonly record struct Call;

/// <summary>A <see cref="Measured"/> in single precision, for the air.</summary>
internal readonly record struct ShortMeasured(float Value, float Variance)
{
    public static implicit operator Measured(ShortMeasured sent) => new(sent.Value, sent.Variance);

    public static ShortMeasured Of(Measured measured) => new((float)measured.Value, (float)measured.Variance);
}

/// <summary>The list of radios in the trailer of a poll or a call.</summary>
internal static class AddressList
{
    public static int LengthOf(int radios) => radios * sizeof(int);

    public static byte[] Write(IEnumerable<UwbPeer> peers) =>
        MemoryMarshal.AsBytes(peers.Select(peer => peer.Address).ToArray().AsSpan()).ToArray();

    /// <summary>Negative if the radio is not listed.</summary>
    public static int PlaceOf(RadioAddress radio, ReadOnlyMemory<byte> trailer) =>
        MemoryMarshal.Cast<byte, RadioAddress>(trailer.Span).IndexOf(radio);
}
