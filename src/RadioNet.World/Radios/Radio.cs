using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;
using RadioNet.World.Clocks;
using RadioNet.World.Mac;
using RadioNet.World.Observations;

namespace RadioNet.World.Radios;

/// <summary>One radio through a whole run: its clock, and the <see cref="Host"/> that runs on it while it is on.</summary>
/// <remarks>
/// It moves only when it is told to, and the same interrupts give the same output however the calls are spaced.
/// </remarks>
internal sealed class Radio(Site site, RadioAddress address)
{
    private const int MostAlarmsAtOneInstant = 1_000_000;

    private readonly ScenarioEvent[] _events = site.Timeline.Of(address);
    private int _eventsPassed;
    private Host? _host;
    private bool _hasBegun;
    private int _life;
    private long _commands;
    private ClockReading? _clock;
    private (ClockMapping Clock, TrueTime Until)? _reign;

    public Site Site => site;

    public RadioAddress Address => address;

    public RadioSettings Settings { get; } = site.SettingsOf(address);

    public Counter Counter { get; } = site.CounterOf(address);

    public TrueTime Now { get; private set; }

    public ClockReading Clock => _clock ??= Counter.At(Now);

    /// <summary>The counter as firmware reads it: at the timer's last tick.</summary>
    public LocalTime Reading => new Ticks(Settings.Timer).Last(Clock.Local);

    /// <summary>Where the current turn's output goes.</summary>
    public Outbox Outbox { get; private set; } = null!;

    /// <summary>The first instant at which something that the host does now can reach its station.</summary>
    public TrueTime SoonestCommand => Now + Settings.Delays.Send.Min;

    /// <summary>When the radio next acts without an interrupt.</summary>
    /// <remarks>Kept here so that a probe of an idle radio need not fetch its alarms from memory.</remarks>
    public TrueTime NextWake { get; private set; }

    private TrueTime NextEvent => _eventsPassed < _events.Length ? TrueTime.Start + _events[_eventsPassed].At : TrueTime.Never;

    /// <summary>Runs everything that is due up to and at an instant. One in the past changes nothing.</summary>
    public void AdvanceTo(TrueTime time, Outbox outbox)
    {
        Outbox = outbox;
        if (!_hasBegun)
        {
            Begin();
        }

        for (var atThisInstant = 0; NextWake is var due && due <= time; atThisInstant++)
        {
            atThisInstant = due > Now ? 0 : atThisInstant;
            if (atThisInstant > MostAlarmsAtOneInstant)
            {
                throw new InvalidOperationException(
                    "The protocol keeps setting alarms that are already due, so time cannot pass.");
            }

            MoveTo(due);
            if (NextEvent == due)
            {
                Undergo(_events[_eventsPassed++]);
            }
            else
            {
                _host!.Alarms.FireNext();
            }

            PlanNextWake();
        }

        MoveTo(time);
    }

    public void Handle(Interrupt interrupt, Outbox outbox)
    {
        AdvanceTo(interrupt.At, outbox);
        if (interrupt.Life == _life)
        {
            _host?.Handle(interrupt);
            PlanNextWake();
            AdvanceTo(interrupt.At, outbox);
        }
    }

    /// <summary>Looks at the radio's network time without its knowing.</summary>
    public void Probe(TrueTime time, Outbox outbox)
    {
        AdvanceTo(time, outbox);
        Duration Ahead(ClockMapping clock, ClockReading reading) => clock.ToNetwork(reading.Local).SinceZero - time.SinceStart;
        var sync = _host?.ScoredSync;
        outbox.Observations.Add(new SyncProbe
        {
            Time = time,
            Radio = address,
            IsOn = _host is not null,
            Root = sync?.Root ?? RadioAddress.Nobody,
            Parent = sync?.Parent ?? RadioAddress.Nobody,
            Hops = sync?.Hops ?? 0,
            Ahead = sync is { } state ? Ahead(state.Clock, Clock) : default,
            HasBeenRoot = _reign is not null,
            AheadAsRoot = _reign is var (clock, until)
                ? Ahead(clock, Counter.At(time, asOf: TrueTime.Min(time, until)))
                : default,
        });
    }

    public void Issue(Command command)
    {
        (command.Life, command.Sequence) = (_life, _commands++);
        Outbox.Commands.Add(command);
    }

    /// <summary>Remembers a root's time scale, which its followers are scored against even after it has gone.</summary>
    public void NoteSync(SyncState? sync)
    {
        if (site.IsExplained)
        {
            Outbox.Observations.Add(new SyncClaim
            {
                Time = Now,
                Radio = address,
                HasTime = sync is not null,
                State = sync ?? default,
                Reading = Clock.Local,
            });
        }

        if (sync is { } state && state.Root == address)
        {
            _reign = (state.Clock, TrueTime.Never);
        }
        else if (_reign is var (clock, until))
        {
            // Just before now, for the counter may restart in this same instant.
            _reign = (clock, TrueTime.Min(until, Now - new Duration(1)));
        }
    }

    private void Begin()
    {
        _hasBegun = true;
        if (site.Timeline.StartsOn(address))
        {
            SwitchOn();
        }

        PlanNextWake();
    }

    private void PlanNextWake() => NextWake = TrueTime.Min(NextEvent, _host?.Alarms.Next ?? TrueTime.Never);

    private void MoveTo(TrueTime time)
    {
        if (time > Now)
        {
            (Now, _clock) = (time, null);
        }
    }

    private void Undergo(ScenarioEvent change)
    {
        switch (change)
        {
            case ScenarioEvent.Fail:
                _host = null;
                NoteSync(null);
                break;
            case ScenarioEvent.Jump:
                _host?.Alarms.Reschedule(Now);
                break;
            default:
                SwitchOn();
                break;
        }
    }

    private void SwitchOn()
    {
        _host = new Host(this, site.Key.With("host").With(address.Index).With(++_life));
        _host.Start();
    }
}
