using System.Buffers.Binary;
using RadioNet.Signal.Oqpsk;
using RadioNet.World.Mac;

namespace RadioNet.World.Phys.Oqpsk;

/// <summary>The lengths of 802.15.4's frames, with short addresses and one network id.</summary>
/// <param name="isTsch">If so, acknowledgements carry a time correction, and broadcasts are enhanced beacons.</param>
internal sealed class WpanFraming(bool isTsch)
{
    public const ushort NetworkId = 0xABCD;
    public const ushort BroadcastAddress = 0xFFFF;

    /// <summary>The first byte of every payload. RFC 4944 keeps it for what is not 6LoWPAN.</summary>
    public const byte Dispatch = 0x3F;

    public const int ChecksumBytes = OqpskFrame.ChecksumBytes;

    /// <summary>Frame control, sequence number, network id and destination.</summary>
    public const int UnsignedHeaderBytes = 7;

    /// <summary>Those and the source.</summary>
    public const int HeaderBytes = 9;

    /// <summary>The dispatch byte and the kind of message.</summary>
    public const int LabelBytes = 2;

    /// <summary>The send stamp, which the chip writes as the frame leaves.</summary>
    public const int StampBytes = 4;

    /// <summary>The slot number and join metric, and the four headers of information elements that frame them.</summary>
    public const int BeaconElementBytes = 14;

    private const int AckBytes = 5;
    private const int TimeCorrectionElementBytes = 4;

    // A data frame to a short address, with no source.
    private const ushort TimedFrameControl = 0x0801;

    public bool IsTsch => isTsch;

    /// <summary>Writes a timed frame, which has nothing in it to tell one sender's copy from another's.</summary>
    public static void WriteTimed(Frame frame, Span<byte> bytes)
    {
        BinaryPrimitives.WriteUInt16LittleEndian(bytes, TimedFrameControl);
        bytes[2] = 0;
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[3..], NetworkId);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[5..], BroadcastAddress);
        WriteLabel(frame, bytes[UnsignedHeaderBytes..]);
        frame.Payload.CopyTo(bytes[(UnsignedHeaderBytes + LabelBytes)..]);
        WriteChecksum(bytes);
    }

    public static void WriteLabel(Frame frame, Span<byte> bytes)
    {
        bytes[0] = Dispatch;
        bytes[1] = (byte)(frame.MessageKind >> 8);
    }

    /// <summary>Fills the last two bytes of a frame.</summary>
    public static void WriteChecksum(Span<byte> bytes) =>
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[^ChecksumBytes..], OqpskFrame.Checksum(bytes[..^ChecksumBytes]));

    public bool IsBeacon(Frame frame) => isTsch && frame is { IsBroadcast: true, IsTimed: false, IsDelayedSend: false };

    /// <inheritdoc cref="IPhy.BytesOf"/>
    public int BytesOf(Frame? frame) => frame switch
    {
        null => isTsch ? UnsignedHeaderBytes + TimeCorrectionElementBytes + ChecksumBytes : AckBytes,
        { IsTraffic: true } => HeaderBytes + frame.Size + ChecksumBytes,
        { IsTimed: true } => UnsignedHeaderBytes + LabelBytes + frame.Size + ChecksumBytes,
        _ => HeaderBytes + (IsBeacon(frame) ? BeaconElementBytes : 0) + LabelBytes + frame.Size + StampBytes + ChecksumBytes,
    };
}
