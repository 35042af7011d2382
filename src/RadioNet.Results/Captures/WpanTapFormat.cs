using System.Buffers.Binary;
using RadioNet.Scenarios.Model;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.Phys.Oqpsk;

namespace RadioNet.Results.Captures;

/// <summary>An 802.15.4 frame behind a TAP header, which gives its channel and, under TSCH, its slot.</summary>
internal sealed class WpanTapFormat(Site site, WpanFraming framing) : IPacketFormat
{
    // The types of the IEEE 802.15.4 TAP's fields. A field is its type, its length and its value, padded to four bytes.
    private const ushort ChecksumType = 0, ChannelAssignment = 3, SlotNumber = 7, SlotLength = 9;
    private const int SixteenBitCrc = 1;
    private const int PlainHeaderBytes = 20, SlottedHeaderBytes = 40;

    private const long SlotNumbers = 1L << 40;
    private const int UwbPage = 4;

    // A carrier between the channels goes by the nearest.
    private readonly int? _uwbChannel = site.Scenario.Radio is { Uwb: not null, Carrier.Hertz: var hertz }
        ? (UwbPage << 16) | UwbSettings.Carriers.MinBy(channel => Math.Abs(channel.Value.Hertz - hertz)).Key
        : null;

    private readonly long?[] _lastSlots = new long?[site.Count];

    public ushort LinkType => 283;

    public byte[] PacketOf(Transmission sent)
    {
        var slot = SlotOf(sent);
        var headerBytes = slot is null ? PlainHeaderBytes : SlottedHeaderBytes;
        var packet = new byte[headerBytes + framing.BytesOf(sent.Frame)];
        packet[2] = (byte)headerBytes;
        var rest = WriteField(packet.AsSpan(4), ChecksumType, length: 1, SixteenBitCrc);

        // The third byte is the channel page, which is zero for O-QPSK.
        rest = WriteField(rest, ChannelAssignment, length: 3, _uwbChannel ?? sent.Channel);
        if (slot is { } number)
        {
            rest = WriteField(rest, SlotNumber, length: 8, number);
            rest = WriteField(rest, SlotLength, length: 4, site.SettingsOf(sent.Sender).Mac.Slot.Picoseconds / 1_000_000);
        }

        WpanFrame.Write(sent, slot ?? 0, framing, rest);
        return packet;
    }

    private static Span<byte> WriteField(Span<byte> bytes, ushort type, ushort length, long value)
    {
        Span<byte> whole = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(whole, value);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes, type);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[2..], length);
        whole[..length].CopyTo(bytes[4..]);
        return bytes[(4 + length + (-length & 3))..];
    }

    // An acknowledgement is in the slot of the frame that it answers. A timed frame is in none.
    private long? SlotOf(Transmission sent)
    {
        if (sent.Frame is null)
        {
            return _lastSlots[sent.Destination.Index];
        }

        if (sent.ScheduledAt is not { } due)
        {
            return null;
        }

        // Network time may start below zero. Such slots count up to the field's end, by whole turns of the hopping sequence.
        var mac = site.SettingsOf(sent.Sender).Mac;
        var slot = SlotTimes.Quotient(due.SinceZero.Picoseconds, mac.Slot.Picoseconds);
        _lastSlots[sent.Sender.Index] = SlotTimes.Remainder(slot, SlotNumbers - (SlotNumbers % mac.Hopping!.Count));
        return _lastSlots[sent.Sender.Index];
    }
}
