using RadioNet.Protocols;
using RadioNet.Results.Explaining.Positions;
using RadioNet.Results.Explaining.Sync;
using RadioNet.Results.Explaining.Timelines;
using RadioNet.Results.Sync;
using RadioNet.World;
using RadioNet.World.Observations;

namespace RadioNet.Results.Explaining;

/// <summary>Reads a run in bounded memory, and keeps the sync error and the position that best answer a question.</summary>
internal sealed class Inquiry
{
    private readonly RunContext _context;
    private readonly Question _question;
    private readonly ErrorTracer _tracer;
    private readonly EpisodeWindow _episodes;

    // Of the nearest probe so far, whether or not the radio had an error at it.
    private double _probeDistance = double.PositiveInfinity;

    /// <summary>Make it before the radios start, for it asks them to tell more.</summary>
    public Inquiry(RunContext context, Question question = default)
    {
        _context = context;
        _question = question;
        _tracer = new ErrorTracer(context.Site);
        Network = new NetworkSplit(context.Site);
        Position = new PositionChoice(context, question);
        _episodes = new EpisodeWindow(context.Site.Scenario.Sync.Interval);
        context.Site.IsExplained = !context.ClocksRunFree || context.Subjects.Include<PositionReading>();
    }

    public RunContext Context => _context;

    public Question Question => _question;

    /// <summary>Null if no radio that the question covers had an error.</summary>
    public SyncMoment? Moment { get; private set; }

    /// <summary>At the probe nearest the time asked for, or else at the last: the state of the radio asked about.</summary>
    public (TrueTime Time, RadioStatus Status) Probe { get; private set; }

    public NetworkSplit Network { get; }

    public List<Spell> AroundMoment { get; private set; } = [];

    public List<Spell> AroundPosition { get; private set; } = [];

    public PositionChoice Position { get; }

    public bool HasReports => _tracer.HasReports;

    public void Add(ScoredEpoch scored)
    {
        if (!_context.ClocksRunFree)
        {
            _tracer.Add(scored.Epoch);
        }

        _episodes.Add(scored.Epoch);
        if (_context.Subjects.Include<PositionReading>() && Position.Add(scored.Epoch))
        {
            AroundPosition = _episodes.Hold();
        }

        var sync = scored.Sync;
        var reference = ReferenceOf(scored);
        var isScored = _context.Site.IsScored(sync.Time);
        var worst = -1;
        for (var index = 0; index < sync.Radios.Length; index++)
        {
            if (sync.Radios[index] is not { HasError: true, ErrorNs: var error })
            {
                continue;
            }

            var radio = new RadioAddress(index);
            if (isScored && !sync.IsRootless && _tracer.LatestOf(radio) is { } latest)
            {
                Network.Add(latest, reference, error);
            }

            if (_question.Covers(radio) && (worst < 0 || Math.Abs(error) > Math.Abs(sync.Radios[worst].ErrorNs)))
            {
                worst = index;
            }
        }

        Consider(scored, worst);
    }

    /// <summary>A radio's error at the probe of the epoch that was added last.</summary>
    public SyncMoment MomentOf(ScoredEpoch scored, RadioAddress radio) => new(
        radio,
        scored.Sync.Radios[radio.Index].ErrorNs,
        ReferenceOf(scored),
        scored.Sync.IsRootless ? null : _tracer.LatestOf(radio));

    private void Consider(ScoredEpoch scored, int worst)
    {
        var sync = scored.Sync;
        var distance = _question.At is { } at ? Math.Abs((sync.Time - at).Seconds) : 0;
        if (distance > _probeDistance)
        {
            return;
        }

        _probeDistance = distance;
        Probe = (sync.Time, _question.Radio is { } asked ? sync.Radios[asked.Index].Status : RadioStatus.Unsynchronized);
        Moment = _question.At is null ? Moment : null;
        if (worst < 0 || (_question.At is null && !_context.Site.IsScored(sync.Time)))
        {
            return;
        }

        if (Moment is null || Math.Abs(sync.Radios[worst].ErrorNs) > Math.Abs(Moment.ErrorNs))
        {
            Moment = MomentOf(scored, new RadioAddress(worst));
            AroundMoment = _episodes.Hold();
        }
    }

    private Reference ReferenceOf(ScoredEpoch scored)
    {
        var root = scored.Sync.Root;
        var probe = root.Index < 0 ? null : scored.Epoch.Observations.FindLast(seen => seen.Radio == root && seen is SyncProbe);
        return new Reference(scored.Sync.Time, root, _tracer.ReignOf(root), (probe as SyncProbe)?.AheadAsRoot ?? default);
    }
}
