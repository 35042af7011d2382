using System.Buffers;

namespace RadioNet.Cluster.Wire;

/// <summary>
/// One end of a stream of messages between two nodes. Each arrives once, whole and in order, whatever its size.
/// </summary>
/// <remarks>
/// Akka.Remote keeps the order, but drops what is larger than a frame and what was under way when a connection broke. So messages
/// go as numbered chunks, which are kept until the other end has counted them (go-back-N). Receipts ride on the traffic in the
/// other direction, so a bundle between two workers costs one packet.
/// </remarks>
internal sealed class Link(long self, long peer, Action<Packet> transmit)
{
    /// <summary>Within Akka's frame, and small enough to stay off the large object heap.</summary>
    public const int ChunkBytes = 60_000;

    /// <summary>The most chunks under way, which is all that a heartbeat can be stuck behind.</summary>
    public const int Window = 32;

    private readonly Queue<(PacketKind Kind, ReadOnlyMemory<byte> Bytes)> _unsent = new();
    private readonly Queue<(PacketKind Kind, ReadOnlyMemory<byte> Bytes)> _unconfirmed = new();
    private readonly List<ReadOnlyMemory<byte>> _partial = [];
    private long _confirmed;
    private long _received;
    private long _reported;

    /// <summary>Whether the other end is known to have everything.</summary>
    public bool IsIdle => _unconfirmed.Count == 0;

    private long Sent => _confirmed + _unconfirmed.Count;

    public void Send(ReadOnlyMemory<byte> message)
    {
        for (; message.Length > ChunkBytes; message = message[ChunkBytes..])
        {
            _unsent.Enqueue((PacketKind.Chunk, message[..ChunkBytes]));
        }

        _unsent.Enqueue((PacketKind.LastChunk, message));
        FillWindow();
    }

    /// <summary>To be called now and then: a lost last chunk leaves no gap, so only asking finds it.</summary>
    public void Poll()
    {
        if (!IsIdle)
        {
            Transmit(PacketKind.Poll, Sent);
        }
    }

    /// <returns>The message that this packet completes, if any.</returns>
    public ReadOnlyMemory<byte>? Receive(Packet packet)
    {
        while (_confirmed < packet.Received && _unconfirmed.TryDequeue(out _))
        {
            _confirmed++;
        }

        ReadOnlyMemory<byte>? message = null;
        switch (packet.Kind)
        {
            case PacketKind.Chunk or PacketKind.LastChunk when packet.Number == _received:
                message = Append(packet);
                break;
            case PacketKind.Poll:
                Transmit(packet.Number > _received ? PacketKind.Repeat : PacketKind.Receipt, Sent);
                break;
            case PacketKind.Repeat:
                foreach (var (index, (kind, bytes)) in _unconfirmed.Index())
                {
                    Transmit(kind, _confirmed + index, bytes);
                }

                break;
        }

        FillWindow();
        if (_received - _reported >= Window / 2)
        {
            Transmit(PacketKind.Receipt, Sent);
        }

        return message;
    }

    private ReadOnlyMemory<byte>? Append(Packet packet)
    {
        _received++;
        if (packet.Kind == PacketKind.LastChunk && _partial.Count == 0)
        {
            return packet.Bytes;
        }

        _partial.Add(packet.Bytes);
        if (packet.Kind == PacketKind.Chunk)
        {
            return null;
        }

        var whole = new ArrayBufferWriter<byte>(_partial.Sum(chunk => chunk.Length));
        _partial.ForEach(chunk => whole.Write(chunk.Span));
        _partial.Clear();
        return whole.WrittenMemory;
    }

    private void FillWindow()
    {
        while (_unconfirmed.Count < Window && _unsent.TryDequeue(out var chunk))
        {
            _unconfirmed.Enqueue(chunk);
            Transmit(chunk.Kind, Sent - 1, chunk.Bytes);
        }
    }

    private void Transmit(PacketKind kind, long number, ReadOnlyMemory<byte> bytes = default)
    {
        _reported = _received;
        transmit(new Packet(self, peer, kind, number, _received, bytes));
    }
}
