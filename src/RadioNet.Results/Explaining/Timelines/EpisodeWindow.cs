using RadioNet.Core;
using RadioNet.World;
using RadioNet.World.Observations;

namespace RadioNet.Results.Explaining.Timelines;

/// <summary>What all stations did in one epoch.</summary>
internal sealed record Spell(TrueTime From, TrueTime Until, List<List<Episode>> Pages);

/// <summary>Keeps the stations' episodes of a little more than the last two intervals. It copies and sorts nothing.</summary>
internal sealed class EpisodeWindow(Duration interval)
{
    private const double IntervalsKept = 2.2;

    private readonly Queue<Spell> _recent = new();
    private List<Spell>? _open;
    private TrueTime _now;

    public void Add(Epoch epoch)
    {
        var spell = new Spell(_now, epoch.End, epoch.Episodes);
        _now = epoch.End;
        _open?.Add(spell);
        _open = null;
        _recent.Enqueue(spell);
        while (_now - _recent.Peek().Until > interval * IntervalsKept)
        {
            _recent.Dequeue();
        }
    }

    /// <summary>The epochs kept now. The list gets the next one too, when that comes.</summary>
    public List<Spell> Hold() => _open ??= [.. _recent];
}
