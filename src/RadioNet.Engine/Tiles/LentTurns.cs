using RadioNet.World;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tiles;

/// <summary>Lends turns out, reusing those that have come back, and knows the oldest that has not.</summary>
internal sealed class LentTurns
{
    private readonly PriorityQueue<Turn, long> _out = new();
    private readonly Stack<Turn> _spare = new();

    /// <summary>A turn counts until all older ones are back too.</summary>
    public int Count => _out.Count;

    public TrueTime Oldest => _out.TryPeek(out _, out var time) ? new TrueTime(time) : TrueTime.Never;

    public Turn Lend(TrueTime time)
    {
        var turn = _spare.TryPop(out var spare) ? spare : new Turn();
        turn.Time = time;
        turn.IsBack = false;
        _out.Enqueue(turn, time.Picoseconds);
        return turn;
    }

    /// <summary>Lists what the turns that are out can lead to. A probe fires no alarm that has no turn of its own.</summary>
    public void Foresee(IProspectSink sink, Lookahead lookahead)
    {
        foreach (var (turn, _) in _out.UnorderedItems)
        {
            if (turn is { IsBack: false, IsProbe: false })
            {
                sink.Expect(new Prospect(turn.Radio, lookahead.OnsetAfterTurn(turn.Time), Spread.FromHost));
            }
        }
    }

    public void TakeBack(Turn turn)
    {
        turn.Outbox.Clear();
        turn.Interrupt = null;
        turn.Epoch = null!;
        turn.IsBack = true;
        while (_out.TryPeek(out var oldest, out _) && oldest.IsBack)
        {
            _spare.Push(_out.Dequeue());
        }
    }
}
