using System.Text.Json.Nodes;
using RadioNet.Protocols;
using RadioNet.Results.Files;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.Phys.Hrp;
using RadioNet.World.Phys.Oqpsk;

namespace RadioNet.Results.Captures;

/// <summary>capture.pcapng: every frame and acknowledgement, at the true instant when it left its sender.</summary>
internal sealed class PacketCapture : IResultSection, IDisposable
{
    private const int LongestId = 200;

    private readonly RunContext _context;
    private readonly IPacketFormat _format;
    private readonly PcapngFile _file;

    // An epoch holds what was committed in it, which may start after something that the next one commits.
    private readonly PriorityQueue<Transmission, EventOrder> _committed = new();

    public PacketCapture(RunContext context, ResultFolder folder)
    {
        var site = context.Site;
        _context = context;
        _format = site.Phy switch
        {
            OqpskPhy phy => new WpanTapFormat(site, phy.Framing),
            HrpPhy phy => new WpanTapFormat(site, phy.Framing),
            _ => new RadiotapFormat(site),
        };
        _file = new PcapngFile(folder.Reserve("capture.pcapng"), _format.LinkType);
    }

    public void Add(ScoredEpoch scored)
    {
        foreach (var sent in scored.Epoch.Transmissions)
        {
            _committed.Enqueue(sent, new EventOrder(sent.Start, 0, sent.Sender, sent.Sequence));
        }

        while (_committed.TryPeek(out var sent, out _) && sent.Start <= scored.Epoch.End)
        {
            var packet = _format.PacketOf(_committed.Dequeue());
            _file.Add(sent.Start.Picoseconds / 1000, packet, $"{NameOf(sent.Sender)} to {NameOf(sent.Destination)}");
        }
    }

    public void Finish(JsonObject summary) => _file.Flush();

    public void Dispose() => _file.Dispose();

    private ReadOnlySpan<char> NameOf(RadioAddress radio) =>
        _context.IdOf(radio) is { } id ? id.AsSpan(0, Math.Min(id.Length, LongestId)) : "all";
}
