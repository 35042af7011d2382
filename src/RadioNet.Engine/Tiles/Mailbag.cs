namespace RadioNet.Engine.Tiles;

/// <summary>Gathers the batches for one other node, and keeps only the latest word of each tile to each other.</summary>
/// <param name="node">The sending one.</param>
internal sealed class Mailbag(int node)
{
    private readonly Dictionary<(int From, int To), BorderBatch> _batches = [];

    /// <summary>How many have been sealed. Any thread may ask.</summary>
    public long Bundles { get; private set; }

    public void Add(BorderBatch batch) => _batches[(batch.From, batch.To)] =
        _batches.TryGetValue((batch.From, batch.To), out var earlier) ? batch.After(earlier) : batch;

    public Bundle Seal()
    {
        var bundle = new Bundle(node, Bundles++, [.. _batches.Values]);
        _batches.Clear();
        return bundle;
    }
}
