using RadioNet.World;

namespace RadioNet.Engine.Regions;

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
        (turn.Time, turn.IsBack) = (time, false);
        _out.Enqueue(turn, time.Picoseconds);
        return turn;
    }

    public void TakeBack(Turn turn)
    {
        turn.Outbox.Clear();
        (turn.Interrupt, turn.Epoch, turn.IsBack) = (null, null!, true);
        while (_out.TryPeek(out var oldest, out _) && oldest.IsBack)
        {
            _spare.Push(_out.Dequeue());
        }
    }
}
