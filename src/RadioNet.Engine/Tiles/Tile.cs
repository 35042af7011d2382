using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.Observations;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tiles;

/// <summary>Conservative virtual time for one tile: its medium, and the turns of its radios, which run elsewhere.</summary>
/// <remarks>
/// A host takes time to hear of anything and to do anything. So a turn at t can be handed out once the medium has reached
/// t − InterruptLead, and the medium can go on to t + CommandLead before it needs the answer. All the turns in that stretch run
/// side by side, with no barrier.
/// </remarks>
internal sealed class Tile : IMediumOutlet
{
    private const int MostTurnsOut = 512;
    private const int MostEpochsAhead = 2;

    private readonly Site _site;
    private readonly Lookahead _lookahead;
    private readonly int _index;
    private readonly ITileOutlet _outlet;
    private readonly Medium _medium;
    private readonly Horizon _horizon;
    private readonly Border _border;
    private readonly LullWatch _lulls;
    private readonly Agenda _agenda;
    private readonly ProbeSchedule _probes;
    private readonly LentTurns _inland = new();
    private readonly LentTurns _atBorder = new();
    private readonly Queue<Epoch> _closing = new();
    private readonly Action _foresee;
    private Epoch _epoch;
    private TrueTime _now;
    private TrueTime _knownUntil;
    private int _probed;
    private int _epochsAhead;
    private long _events;
    private bool _hasFinished;

    public Tile(Partition partition, int index, ITileOutlet outlet)
    {
        _site = partition.Site;
        _lookahead = _site.Lookahead;
        _index = index;
        _outlet = outlet;
        Radios = partition.RadiosOf(index);
        _medium = new Medium(_site, Radios, this, tilesOfNode: partition.Map.Nodes.Count(partition.Map.Nodes[index]));
        _horizon = new Horizon(partition, index, _medium);
        _border = new Border(partition, index, _horizon, outlet);
        _lulls = new LullWatch(partition, index, _horizon, _border);
        _agenda = new Agenda(_site);
        _probes = new ProbeSchedule(_site.Scenario);
        _epoch = new Epoch { End = _probes[0] };
        _foresee = _medium.ForesightFor(_border) + (() => _inland.Foresee(_border, _lookahead)) + _agenda.ForesightFor(_border);
        Array.ForEach(Radios, radio => _agenda.SetWake(radio, TrueTime.Start));
    }

    public RadioAddress[] Radios { get; }

    /// <summary>Whether it has stopped for its own radios. If not, their turns can wait for an idle moment.</summary>
    public bool AwaitsTurns { get; private set; }

    /// <summary>The time of the next turn. Everything else at an instant comes before its probe.</summary>
    /// <remarks>An alarm that the last probe will fire still needs a turn of its own, which holds the medium back.</remarks>
    private TrueTime NextTurn =>
        TrueTime.Min(_agenda.Next, _epoch.End) is var next && next <= _site.End ? next : TrueTime.Never;

    /// <summary>The first instant that a turn still out can affect.</summary>
    private TrueTime AwaitedFrom => TrueTime.Min(_inland.Oldest, _atBorder.Oldest) + _lookahead.CommandLead;

    public void Receive(Turn turn)
    {
        foreach (var command in turn.Outbox.Commands)
        {
            _medium.Accept(turn.Radio, command);
        }

        turn.Epoch.Observations.AddRange(turn.Outbox.Observations);
        turn.Epoch.Mac.Overflowed += turn.Outbox.Overflowed;
        turn.Epoch.Mac.Undetected += turn.Outbox.Undetected;
        turn.Epoch.Deliveries.Offered += turn.Outbox.Offered;
        _agenda.SetWake(turn.Radio, turn.NextWake);
        (turn.IsAtBorder ? _atBorder : _inland).TakeBack(turn);
    }

    public void Receive(BorderBatch batch)
    {
        _horizon.Take(batch);
        foreach (var transmission in _hasFinished ? [] : batch.Transmissions)
        {
            _medium.Accept(transmission);
        }
    }

    public void Receive(Floor floor) => _knownUntil = TrueTime.Max(_knownUntil, floor.Time);

    public void Receive(EpochTaken _) => _epochsAhead--;

    /// <summary>Goes on until something that only a message can bring is needed.</summary>
    public void Advance()
    {
        while (!_hasFinished && TryStep())
        {
            _events++;
        }

        if (_hasFinished)
        {
            Publish(TrueTime.Never, Obstacle.Unnamed);
        }
    }

    void IMediumOutlet.Raise(Interrupt interrupt) => _agenda.Add(interrupt);

    void IMediumOutlet.Announce(Transmission transmission) => _border.Announce(transmission);

    private bool TryStep()
    {
        var onMedium = _medium.NextEvent;
        var nextTurn = NextTurn;
        var closes = _closing.TryPeek(out var oldest) ? oldest.End + _lookahead.CommandLead : TrueTime.Never;
        var next = TrueTime.Min(TrueTime.Min(onMedium, nextTurn - _lookahead.InterruptLead), closes);
        AwaitsTurns = AwaitedFrom <= TrueTime.Min(next, _horizon.Time);
        if (AwaitsTurns)
        {
            return false;
        }

        var isForAll = next == onMedium || next == closes || nextTurn < _agenda.Next;
        var step = new Step(next, IsOnMedium: next == onMedium, isForAll ? RadioAddress.Everyone : _agenda.NextRadio);
        var awaitsCoordinator = !step.IsOnMedium && next == closes && _epochsAhead >= MostEpochsAhead;
        var obstacle = next >= _horizon.Time || awaitsCoordinator ? Obstacle.Unnamed : _horizon.Before(step);
        if (obstacle is not null)
        {
            Publish(next, obstacle.Value);
            return false;
        }

        _now = next;
        if (next == onMedium)
        {
            _medium.Step();
        }
        else if (next == closes)
        {
            CloseEpoch();
        }
        else
        {
            AwaitsTurns = !TryDispatch(nextTurn);
        }

        return !AwaitsTurns;
    }

    private bool TryDispatch(TrueTime time)
    {
        if (_inland.Count + _atBorder.Count >= MostTurnsOut)
        {
            return false;
        }

        var isProbe = time < _agenda.Next;
        if (isProbe && _probed == Radios.Length)
        {
            _closing.Enqueue(_epoch);
            _epoch = new Epoch { Index = _epoch.Index + 1, End = _probes[_epoch.Index + 1] };
            _probed = 0;
            return true;
        }

        var (radio, interrupt) = isProbe ? (Radios[_probed++], null) : _agenda.Take();
        var isAtBorder = !isProbe && _border.IsNear(radio);
        var turn = (isAtBorder ? _atBorder : _inland).Lend(time);
        turn.Radio = radio;
        turn.Interrupt = interrupt;
        turn.IsProbe = isProbe;
        turn.IsAtBorder = isAtBorder;
        turn.Epoch = _epoch;
        _outlet.Dispatch(turn);
        return true;
    }

    // An epoch closes one command lead after its probe, because by then every turn in it is back.
    private void CloseEpoch()
    {
        var epoch = _closing.Dequeue();
        _epochsAhead++;
        _hasFinished = epoch.Index == _probes.Count - 1;
        _medium.HandIn(epoch);
        _outlet.Publish(new TilePart(_index, epoch, _events, _border.Announced));
    }

    // Turns at the border run first, and a promise made while they are out would be a short one.
    private void Publish(TrueTime next, Obstacle obstacle)
    {
        if (_atBorder.Count > 0)
        {
            return;
        }

        var earliest = _hasFinished
            ? TrueTime.Never
            : TrueTime.Min(TrueTime.Min(_medium.NextEvent, _agenda.Next + _lookahead.CommandLead), AwaitedFrom);
        _knownUntil = TrueTime.Max(_knownUntil, _hasFinished ? TrueTime.Never : TrueTime.Min(_horizon.KnownUntil, earliest));
        _border.Publish(new Stop(next, earliest, _knownUntil, obstacle), _hasFinished ? static () => { } : _foresee);
        if (_lulls.Notice(_now, earliest) is { } lull)
        {
            _outlet.Report(lull);
        }
    }
}
