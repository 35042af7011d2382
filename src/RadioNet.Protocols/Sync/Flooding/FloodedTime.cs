using RadioNet.Core;
using RadioNet.Protocols.Sync.Servos;

namespace RadioNet.Protocols.Sync.Flooding;

/// <summary>What a flooding protocol broadcasts.</summary>
/// <param name="Clock">Turns the frame's send stamp into the sender's word for network time.</param>
/// <param name="Root">Whose time that is.</param>
/// <param name="Sequence">The root's number for this round.</param>
/// <param name="Hops">The links that the round has crossed before this one. Only the results use it.</param>
internal readonly record struct TimeMessage(ClockMapping Clock, RadioAddress Root, int Sequence, int Hops);

/// <summary>
/// What FTSP and PulseSync share: an elected root, and a regression of network time on the counter over the last eight rounds.
/// Every frame is taken to need <see cref="SyncSettings.LinkDelay"/>, so each hop errs by what its own link differs from that.
/// </summary>
internal sealed class FloodedTime
{
    private const int TableSize = 8;
    private const int EntriesToBeSynchronized = 4;

    // An election takes about as long as the table spans. Over that time a steady drift of rate takes a line 18 times as far
    // off as its worst residual.
    private const double ResidualsOfSameTime = 20;

    // The finer of TinyOS's two timers for FTSP.
    private static readonly Duration MoteTick = Duration.FromSeconds(1.0 / 32_768);

    private readonly IRadio _radio;
    private readonly Duration _linkDelay;
    private readonly RootElection _election;
    private readonly RegressionTable _table = new(TableSize, EntriesToBeSynchronized, LeastSquares.Line) { Tick = MoteTick };
    private int _hops;

    public FloodedTime(IRadio radio, SyncSettings settings, Duration period, Action onPeriod)
    {
        _radio = radio;
        _linkDelay = settings.LinkDelay;
        _election = new RootElection(radio.Address, settings.Root);
        if (radio.Address == settings.Root && !radio.StartedLate)
        {
            _election.TakeOffice();
        }

        radio.Every(period, () =>
        {
            _election.CountPeriod();
            PublishIfRoot();
            onPeriod();
        });
    }

    /// <summary>Whether an entry far from the line is left out, as in TinyOS's FTSP.</summary>
    public bool ThrowsOut { get; init; }

    public bool IsRoot => _election.IsRoot;

    public int Entries => _table.Count;

    /// <summary>The newest round, with this radio's own estimate of network time.</summary>
    public TimeMessage Message => new(Clock, _election.Root, _election.Sequence, IsRoot ? 0 : _hops);

    // An elected root keeps its last line, and so carries network time on. With no line yet this is the counter itself.
    private ClockMapping Clock => ClockMapping.Identity.HandedTo(_table.Line.At, _table.Line.Offset, _table.Line.Skew);

    /// <summary>Takes in a message if it is the first of its round.</summary>
    /// <returns>Network time by this message alone, at the rate that the table gives; null if it is old news.</returns>
    public ClockMapping? Take(Reception<TimeMessage> reception)
    {
        var message = reception.Message;
        var isNewRoot = message.Root != _election.Root;
        if (!_election.Accepts(message.Root, message.Sequence))
        {
            return null;
        }

        // This radio's counter at the instant of the send stamp.
        var sent = reception.ArrivedAt + _radio.Datasheet.ArrivalLead - _linkDelay;
        _radio.Report(new OffsetMeasurement(reception.Sender, sent, reception.SentAt - sent));
        _hops = message.Hops + 1;
        var time = message.Clock.ToNetwork(reception.SentAt);
        var entry = new LinkState(sent, time.SinceZero - sent.SinceZero, default);

        // Otherwise the old root's time would be passed on under the new root's id.
        if (isNewRoot && !Continues(entry))
        {
            _table.Clear();
        }

        if (Enter(entry) || Entries == 0)
        {
            _radio.Sync = _table.IsValid ? new SyncState(Clock, message.Root, reception.Sender, _hops) : null;
            PublishIfRoot();
        }

        return new ClockMapping(sent, time, Clock.Skew);
    }

    /// <summary>Whether an entry is of the time that the table holds, as when an elected root carries that time on.</summary>
    private bool Continues(LinkState entry)
    {
        // Stamps fall on whole samples, so a smaller residual is luck.
        var residual = Math.Max(_table.WorstResidual, _radio.Datasheet.SampleRate.TimeOf(1).Seconds);
        return _table.IsValid && _table.Line.SecondsFrom(entry) <= ResidualsOfSameTime * residual;
    }

    private bool Enter(LinkState entry)
    {
        if (ThrowsOut)
        {
            return _table.TryAdd(entry, _radio.Datasheet);
        }

        _table.Add(entry);
        return true;
    }

    private void PublishIfRoot()
    {
        if (IsRoot)
        {
            _radio.Sync = SyncState.OfRoot(_radio.Address, Clock);
        }
    }
}
