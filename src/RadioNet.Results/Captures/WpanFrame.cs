using System.Buffers.Binary;
using RadioNet.Protocols;
using RadioNet.World.Mac;
using RadioNet.World.Phys.Oqpsk;

namespace RadioNet.Results.Captures;

/// <summary>The bytes of a transmission as a frame of IEEE 802.15.4-2015, in the lengths of <see cref="WpanFraming"/>.</summary>
internal static class WpanFrame
{
    // The frame control field. Its version is zero, that of 2003, unless it says otherwise.
    private const int Beacon = 0, Data = 1, Acknowledgement = 2;
    private const int AckRequest = 1 << 5, OneNetworkId = 1 << 6, HasElements = 1 << 9;
    private const int ShortDestination = 2 << 10, Version2015 = 2 << 12, ShortSource = 2 << 14;

    // The headers of information elements, each with its id and the length of what it holds.
    private const int TimeCorrectionElement = (0x1E << 7) | 2;
    private const int EndOfHeaderElements = 0x7E << 7;
    private const int ManagementElement = 0x8000 | (0x1 << 11) | 8;
    private const int SynchronizationElement = (0x1A << 8) | 6;
    private const int EndOfPayloadElements = 0x8000 | (0xF << 11);

    private const int CorrectionMask = 0xFFF, LeastCorrection = -2048, MostCorrection = 2047;

    // Short addresses from 0xFFFE up are reserved.
    private const int MostAddress = 0xFFFD;

    /// <param name="sent">A frame or an acknowledgement.</param>
    /// <param name="slot">The slot number that a beacon gives.</param>
    /// <param name="framing">The network's.</param>
    /// <param name="bytes">Zeros, as many as the framing says.</param>
    public static void Write(Transmission sent, long slot, WpanFraming framing, Span<byte> bytes)
    {
        switch (sent.Frame)
        {
            case { IsTimed: true } timed:
                WpanFraming.WriteTimed(timed, bytes);
                return;
            case { IsTraffic: true, Size: 1 } tiny:
                WriteOneByteOfTraffic(bytes, sent, tiny, framing);
                break;
            case { } frame:
                var body = WriteHeader(bytes, sent, frame, framing);
                WritePayload(framing.IsBeacon(frame) ? WriteSynchronization(body, slot, frame.Hops) : body, frame);
                break;
            case null when framing.IsTsch:
                WriteEnhancedAck(bytes, sent);
                break;
            default:
                Start(bytes, Acknowledgement, sent.Acknowledges);
                break;
        }

        WpanFraming.WriteChecksum(bytes);
    }

    private static int ControlOf(Frame frame, WpanFraming framing) =>
        (framing.IsBeacon(frame) ? Beacon | HasElements : Data)
        | (frame.IsBroadcast || frame.IsDelayedSend ? 0 : AckRequest)
        | (framing.IsTsch ? Version2015 : 0)
        | ShortDestination;

    private static Span<byte> WriteHeader(Span<byte> bytes, Transmission sent, Frame frame, WpanFraming framing) => Put(
        Start(bytes, ControlOf(frame, framing) | OneNetworkId | ShortSource, frame.Number),
        WpanFraming.NetworkId,
        AddressOf(sent.Destination),
        AddressOf(sent.Sender));

    // Wireshark's test for ZigBee reads two bytes of any payload between short addresses, and calls a frame with one malformed.
    // So here the source follows the payload's byte, and the length stays.
    private static void WriteOneByteOfTraffic(Span<byte> bytes, Transmission sent, Frame frame, WpanFraming framing)
    {
        var addresses = Start(bytes, ControlOf(frame, framing), frame.Number);
        var payload = Put(addresses, WpanFraming.NetworkId, AddressOf(sent.Destination));
        WritePayload(payload, frame);
        Put(payload[1..], AddressOf(sent.Sender));
    }

    private static Span<byte> WriteSynchronization(Span<byte> bytes, long slot, byte hops)
    {
        var content = Put(bytes, EndOfHeaderElements, ManagementElement, SynchronizationElement);
        BinaryPrimitives.WriteUInt32LittleEndian(content, (uint)(slot & uint.MaxValue));
        content[4] = (byte)(slot >> 32);
        content[5] = hops;
        return Put(content[6..], EndOfPayloadElements);
    }

    // Background traffic and the send stamp stay zeros.
    private static void WritePayload(Span<byte> bytes, Frame frame)
    {
        if (frame.IsTraffic)
        {
            bytes[0] = WpanFraming.Dispatch;
            return;
        }

        WpanFraming.WriteLabel(frame, bytes);
        frame.Payload.AsSpan(0, Math.Min(frame.Payload.Length, frame.Size)).CopyTo(bytes[WpanFraming.LabelBytes..]);
    }

    private static void WriteEnhancedAck(Span<byte> bytes, Transmission sent)
    {
        int microseconds = sent.CorrectionMicroseconds ?? 0;
        Put(
            Start(bytes, Acknowledgement | HasElements | ShortDestination | Version2015, sent.Acknowledges),
            WpanFraming.NetworkId,
            AddressOf(sent.Destination),
            TimeCorrectionElement,
            Math.Clamp(microseconds, LeastCorrection, MostCorrection) & CorrectionMask);
    }

    private static Span<byte> Start(Span<byte> bytes, int control, long sequence)
    {
        Put(bytes, control)[0] = (byte)(sequence & byte.MaxValue);
        return bytes[3..];
    }

    // Writes fields of two bytes, and returns the room after them.
    private static Span<byte> Put(Span<byte> bytes, params ReadOnlySpan<int> fields)
    {
        foreach (var field in fields)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(bytes, (ushort)field);
            bytes = bytes[2..];
        }

        return bytes;
    }

    // The radio's row in radios.csv.
    private static int AddressOf(RadioAddress radio) =>
        radio == RadioAddress.Everyone ? WpanFraming.BroadcastAddress : (radio.Index % MostAddress) + 1;
}
