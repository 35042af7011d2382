using System.Runtime.CompilerServices;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;

namespace RadioNet.World.Mac.Tsch;

/// <summary>
/// The cells of a whole network, as a central manager would hand them out. In a schedule of links, each link of the routes takes
/// the first cell that leaves both its ends free and is not in use within earshot.
/// </summary>
internal sealed class CellPlan
{
    private static readonly ConditionalWeakTable<Site, CellPlan> Plans = [];

    private readonly Site _site;
    private readonly int _length;
    private readonly IReadOnlyList<int> _hopping;
    private readonly Cell?[] _outward;
    private readonly List<Cell>?[] _inward;

    private CellPlan(Site site)
    {
        var mac = site.Scenario.Radio.Mac;
        _site = site;
        _length = mac.Slots!.Value;
        _hopping = mac.Hopping!;
        _outward = new Cell?[site.Count];
        _inward = new List<Cell>?[site.Count];
        if (mac.Schedule != TschSchedule.Links)
        {
            return;
        }

        // From the sink outwards, so that the links with most traffic are served first.
        foreach (var sender in site.Routes.NearestFirst)
        {
            var receiver = site.Routes.NextHopOf(sender)!.Value;
            if ((_outward[sender.Index] = FreeCell(sender, receiver)) is { } cell)
            {
                (_inward[receiver.Index] ??= []).Add(cell);
            }
            else
            {
                LinksWithoutCell++;
            }
        }
    }

    /// <summary>They send in the shared cell.</summary>
    public int LinksWithoutCell { get; }

    public static CellPlan Of(Site site) => Plans.GetValue(site, key => new CellPlan(key));

    public Slotframe SlotframeOf(RadioAddress radio) => new(
        _length,
        _hopping,
        _outward[radio.Index] is { } cell ? (_site.Routes.NextHopOf(radio)!.Value, cell) : null,
        [Cell.Shared, .. InwardOf(radio).OrderBy(inward => inward.Slot)]);

    private List<Cell> InwardOf(RadioAddress radio) => _inward[radio.Index] ?? [];

    private IEnumerable<Cell> OutwardOf(RadioAddress radio) => _outward[radio.Index] is { } cell ? [cell] : [];

    private Cell? FreeCell(RadioAddress sender, RadioAddress receiver)
    {
        var busySlots = InwardOf(sender).Concat(InwardOf(receiver)).Concat(OutwardOf(receiver))
            .Select(cell => cell.Slot).ToHashSet();
        var taken = _site.PlannedEarshots.Of(sender).SelectMany(InwardOf)
            .Concat(_site.PlannedEarshots.Of(receiver).SelectMany(OutwardOf))
            .ToHashSet();
        var free =
            from offset in Enumerable.Range(0, _hopping.Count)
            from slot in Enumerable.Range(1, _length - 1)
            let cell = new Cell(slot, offset)
            where !busySlots.Contains(slot) && !taken.Contains(cell)
            select (Cell?)cell;
        return free.FirstOrDefault();
    }
}
