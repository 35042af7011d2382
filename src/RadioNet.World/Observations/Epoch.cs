using MemoryPack;
using RadioNet.World.Mac;

namespace RadioNet.World.Observations;

/// <summary>
/// Everything observed from one probe, exclusive, to the next, inclusive; in some tiles or in the whole network.
/// </summary>
[MemoryPackable]
internal sealed partial class Epoch
{
    public long Index { get; init; }

    /// <summary>The instant of the probe that ends it.</summary>
    public TrueTime End { get; init; }

    /// <summary>By time, then radio, then the order in which the radio made them.</summary>
    public List<Observation> Observations { get; init; } = [];

    /// <summary>By start, then sender; empty unless the scenario asks for a packet capture.</summary>
    public List<Transmission> Transmissions { get; init; } = [];

    /// <summary>In pages, in no order that is the same for any tiles; empty unless <see cref="Site.IsExplained"/>.</summary>
    public List<List<Episode>> Episodes { get; init; } = [];

    public MacTally Mac { get; init; } = new();

    public DeliveryTally Deliveries { get; init; } = new();

    /// <summary>Joins parts of one epoch, in an order that does not depend on how the network was cut.</summary>
    public static Epoch Join(IReadOnlyList<Epoch> parts)
    {
        var mac = new MacTally();
        var deliveries = new DeliveryTally();
        foreach (var part in parts)
        {
            mac.Add(part.Mac);
            deliveries.Add(part.Deliveries);
        }

        return new Epoch
        {
            Index = parts[0].Index,
            End = parts[0].End,
            Observations = InOrder(parts),
            Transmissions =
                [.. parts.SelectMany(part => part.Transmissions).OrderBy(sent => new EventOrder(sent.Start, 0, sent.Sender, 0))],
            Episodes = [.. parts.SelectMany(part => part.Episodes)],
            Mac = mac,
            Deliveries = deliveries,
        };
    }

    private static List<Observation> InOrder(IReadOnlyList<Epoch> parts)
    {
        var joined = new List<Observation>(parts.Sum(part => part.Observations.Count));
        foreach (var part in parts)
        {
            joined.AddRange(part.Observations);
        }

        var orders = new EventOrder[joined.Count];
        for (var index = 0; index < orders.Length; index++)
        {
            orders[index] = new EventOrder(joined[index].Time, 0, joined[index].Radio, index);
        }

        orders.AsSpan().Sort();
        var sorted = new List<Observation>(joined.Count);
        foreach (var order in orders)
        {
            sorted.Add(joined[(int)order.Sequence]);
        }

        return sorted;
    }
}
