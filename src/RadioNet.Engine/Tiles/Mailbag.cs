using System.Runtime.InteropServices;
using RadioNet.World;

namespace RadioNet.Engine.Tiles;

/// <summary>Gathers the batches for one other node, and knows when one of them is worth a message.</summary>
/// <param name="node">The sending one.</param>
/// <param name="lookahead">The site's.</param>
internal sealed class Mailbag(int node, Lookahead lookahead)
{
    private readonly Dictionary<(int From, int To), Slot> _slots = [];
    private readonly List<Slot> _filled = [];

    public bool IsDue => _filled.Exists(slot => slot.Need.CallsFor(slot.Batch!.Standing, slot.Sent));

    /// <summary>How many have been sealed. Any thread may ask.</summary>
    public long Bundles { get; private set; }

    public void Add(BorderBatch batch, Need need)
    {
        var slot = CollectionsMarshal.GetValueRefOrAddDefault(_slots, (batch.From, batch.To), out _) ??=
            new Slot { Sent = Standing.AtStart(lookahead) };
        if (slot.Batch is null)
        {
            _filled.Add(slot);
        }

        slot.Batch = slot.Batch is null ? batch : batch.After(slot.Batch);
        slot.Need = need;
    }

    public Bundle Seal()
    {
        var bundle = new Bundle(node, Bundles++, [.. _filled.Select(slot => slot.Batch!)]);
        foreach (var slot in _filled)
        {
            slot.Sent = slot.Batch!.Standing;
            slot.Batch = null;
        }

        _filled.Clear();
        return bundle;
    }

    private sealed class Slot
    {
        public Standing Sent { get; set; }

        public BorderBatch? Batch { get; set; }

        public Need Need { get; set; }
    }
}
