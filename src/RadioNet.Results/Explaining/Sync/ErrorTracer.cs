using System.Runtime.InteropServices;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;
using RadioNet.World;
using RadioNet.World.Observations;
using RadioNet.World.Radios;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>
/// Keeps, for each radio, what its network time is made of. It sees the servos only from outside: at each correction it works out
/// from the truth what was measured, strand by strand, and a <see cref="ServoModel"/> does to every strand what the servo did to
/// their sum. So a measurement stays in the books for as long as the servo remembers it.
/// </summary>
internal sealed class ErrorTracer
{
    private readonly Site _site;
    private readonly ProtocolShape _shape;
    private readonly MeasurementErrors _errors;
    private readonly Correction?[] _latest;
    private readonly Correction?[] _previous;
    private readonly ServoModel?[] _servos;
    private readonly Dictionary<RadioAddress, Correction> _reigns = [];

    // RBS fills its table from a new peer for a while before it sets the time by it.
    private readonly Dictionary<RadioAddress, List<Exchange>> _unused = [];

    public ErrorTracer(Site site)
    {
        _site = site;
        _shape = ProtocolShape.Of(site.Scenario);
        _errors = new MeasurementErrors(site, _shape.Comparison);
        _latest = new Correction?[site.Count];
        _previous = new Correction?[site.Count];
        _servos = new ServoModel?[site.Count];
    }

    /// <summary>Whether the protocol has reported an offset. Until then each correction stands in for one.</summary>
    public bool HasReports { get; private set; }

    public Correction? LatestOf(RadioAddress radio) => _latest[radio.Index];

    /// <summary>The time that a radio last gave as root, even if it has failed or stepped down since.</summary>
    public Correction? ReignOf(RadioAddress radio) => _reigns.GetValueOrDefault(radio);

    public void Add(Epoch epoch)
    {
        var observations = epoch.Observations;
        for (var index = 0; index < observations.Count; index++)
        {
            if (observations[index] is SyncClaim claim)
            {
                try
                {
                    Take(claim, ExchangeBeside(observations, index, claim));
                }
                catch (OverflowException)
                {
                    // A protocol may set a wild time between two probes, and that must not end the run.
                    _latest[claim.Radio.Index] = null;
                }
            }
            else if (_shape.Comparison == Comparison.Arrivals && observations[index] is Exchange exchange)
            {
                KeepUnused(exchange);
            }
        }
    }

    // A protocol may report its measurement before or after it sets the time, but it does both in one instant.
    private static Exchange? ExchangeBeside(List<Observation> observations, int index, SyncClaim claim)
    {
        bool IsBeside(int at) =>
            at >= 0 && at < observations.Count && observations[at].Time == claim.Time && observations[at].Radio == claim.Radio;

        while (IsBeside(index - 1))
        {
            index--;
        }

        Exchange? found = null;
        for (; IsBeside(index); index++)
        {
            if (observations[index] is Exchange exchange && (exchange.Peer == claim.State.Parent || claim.State.Parent.Index < 0))
            {
                found = exchange;
            }
        }

        return found;
    }

    private void KeepUnused(Exchange exchange)
    {
        var unused = CollectionsMarshal.GetValueRefOrAddDefault(_unused, exchange.Radio, out _) ??= [];
        unused.RemoveAll(earlier => earlier.Peer != exchange.Peer);
        unused.Add(exchange);
        unused.RemoveRange(0, Math.Max(0, unused.Count - _shape.TableSize));
    }

    private void Take(SyncClaim claim, Exchange? exchange)
    {
        var radio = claim.Radio.Index;
        var last = _latest[radio];
        HasReports |= exchange is not null;
        if (!claim.HasTime || claim.State.Root == RadioAddress.Everyone)
        {
            // What it last sent may still be on its way.
            _previous[radio] = last ?? _previous[radio];
            _latest[radio] = null;
        }
        else if (last?.State != claim.State || (exchange is not null && last.Time < claim.Time && last.Parent is not null))
        {
            _latest[radio] = Trace(claim, exchange, last);
            _previous[radio] = last;
            if (claim.State.Root == claim.Radio)
            {
                _reigns[claim.Radio] = _latest[radio]!;
            }
        }
    }

    private Correction Trace(SyncClaim claim, Exchange? exchange, Correction? last)
    {
        // A flood names no parent, and measures the root itself.
        var peer = claim.State.Parent.Index >= 0 ? claim.State.Parent : claim.State.Root;
        var isUnmeasured = exchange is null && HasReports && last?.Parent?.Radio == peer;
        var parent = isUnmeasured ? last!.Parent : SourceOf(peer, exchange?.Reply?.CalledAt ?? claim.Time);

        // A chain longer than the network goes round a loop, and would grow for ever.
        if (claim.State.Root == claim.Radio || peer == claim.Radio || parent is null || parent.Depth >= _site.Count)
        {
            return new Correction(claim, null);
        }

        var next = new Correction(claim, parent);
        var isSameLink = last?.Parent?.Radio == peer;
        if (isUnmeasured)
        {
            Carry(next, last!);
            return next;
        }

        var measured = Measure(next, exchange);
        next.Exchanges = isSameLink ? last!.Exchanges + 1 : 1;
        if (last is { Parent: not null } && last.Top.Radio == parent.Top.Radio
            && (isSameLink || _shape.Filtering != Filtering.Link))
        {
            Filter(next, last, measured);
        }
        else
        {
            Start(next, measured);
        }

        _unused.GetValueOrDefault(next.Radio)?.Clear();
        return next;
    }

    /// <summary>A peer's correction that held when it wrote its frame.</summary>
    private Correction? SourceOf(RadioAddress peer, TrueTime written) =>
        (uint)peer.Index >= _latest.Length ? null
        : _latest[peer.Index] is { } latest && latest.Time <= written ? latest
        : _previous[peer.Index] ?? _latest[peer.Index];

    /// <summary>What the radio measured of its parent's counter less its own, strand by strand.</summary>
    private Strands Measure(Correction next, Exchange? exchange)
    {
        var parent = next.Parent!;
        var ahead = parent.AheadAt(_site, next.Time, asOf: next.Time);
        var measured = _errors.Split(exchange ?? new Exchange
        {
            Radio = next.Radio,
            Peer = parent.Radio,
            ErrorNs = (next.State.Clock.ToNetwork(next.Reading).SinceZero - next.Time.SinceStart).Nanoseconds - ahead,
        });
        measured.Set(Strand.OwnClock, (next.Time.SinceStart - next.Reading.SinceZero).Nanoseconds);
        measured.Set(Strand.PeerClock, ahead - parent.TotalAt(next.Time).Offsets.Sum);
        next.SnrDb = exchange?.Reply is { } reply && reply.Sender == parent.Radio ? reply.Snr.Value : double.NaN;
        next.NoiseNs = _errors.HistoryOf(next.Radio, parent.Radio).Deviation;
        return measured;
    }

    /// <summary>
    /// On a new link the measurement is taken whole, unless the servo has kept earlier ones. How far its first rate is off counts
    /// as the servo's.
    /// </summary>
    private void Start(Correction next, in Strands measured)
    {
        var servo = _servos[next.Radio.Index] = ServoFor(next);
        servo.Begin(next, measured, Relay(next, measured));
        var ownRate = RateOf(next.Radio, next.Time);
        var above = next.Parent!.TotalAt(next.Time);
        next.Link.Offsets = measured;
        next.Link.Rates.Set(Strand.OwnClock, -ownRate);
        next.Link.Rates.Set(Strand.PeerClock, ParentsRateOf(next));
        next.Link = servo.LineOfLink() ?? next.Link;
        next.Link.Balance(OffsetOf(next) - above.Offsets.Sum, RateOf(next, ownRate) - above.Rates.Sum, RestOf(next));
        next.Total = above;
        next.Total.Add(next.Link);
    }

    private ServoModel ServoFor(Correction first)
    {
        if (_shape.Comparison != Comparison.Arrivals)
        {
            return new ServoModel(_shape.TableSize, leastOutlierNs: null);
        }

        var parent = first.Parent!;
        var tick = _site.Scenario.Radio.Phy == Phy.Ieee802154Oqpsk ? Stamps.TickOf(_site.SettingsOf(first.Radio)) : default;
        var servo = new ServoModel(_shape.TableSize, tick.Nanoseconds);
        foreach (var exchange in _unused.GetValueOrDefault(first.Radio) ?? [])
        {
            if (exchange.Peer == parent.Radio && exchange.Time < first.Time)
            {
                var time = exchange.Time;
                var reading = _site.CounterOf(first.Radio).At(time).Local;
                var measured = _errors.Split(exchange);
                measured.Set(Strand.OwnClock, (time.SinceStart - reading.SinceZero).Nanoseconds);
                measured.Set(Strand.PeerClock, parent.AheadAt(_site, time, asOf: time) - parent.TotalAt(time).Offsets.Sum);
                servo.Recall(time, measured);
            }
        }

        return servo;
    }

    private void Filter(Correction next, Correction last, in Strands measured)
    {
        var servo = _servos[next.Radio.Index]!;
        var offset = OffsetOf(next);
        var rate = RateOf(next, RateSince(last, next));
        next.Link = last.LinkAt(next.Time);
        if (_shape.Filtering == Filtering.Link)
        {
            next.Total = next.Parent!.TotalAt(next.Time);
            offset -= next.Total.Offsets.Sum;
            rate -= next.Total.Rates.Sum;
            servo.FilterLink(next, last, measured, (offset, rate));
            next.Link.Balance(offset, rate, RestOf(next));
            next.Total.Add(next.Link);
            return;
        }

        // What the servo still holds of an old parent's hardware stays in the total, but is no longer this link's.
        if (last.Parent!.Radio != next.Parent!.Radio)
        {
            servo.Rebase(next, Strand.PeerFrontEnd, 0, 0);
            servo.Rebase(next, Strand.PeerStamps, 0, 0);
            servo.Rebase(next, Strand.PeerClock, measured.Of(Strand.PeerClock), ParentsRateOf(next));
        }

        next.Total = last.TotalAt(next.Time);
        servo.FilterTime(next, last, measured, Relay(next, measured), (offset, rate));
        BalanceBoth(next, offset, rate);
    }

    /// <summary>
    /// The strand for what the measurements do not account for. A Kalman servo puts a wrong first rate right at its next
    /// exchange, unless the stamps are taken above the MAC. It then distrusts them and drifts on, and that is their doing.
    /// </summary>
    private Strand RestOf(Correction next) => !_shape.IsKalman ? Strand.Servo
        : _site.SettingsOf(next.Radio).Timestamp.Layer != TimestampLayer.Mac ? Strand.OwnStamps
        : _site.SettingsOf(next.Parent!.Radio).Timestamp.Layer != TimestampLayer.Mac ? Strand.PeerStamps
        : Strand.Servo;

    /// <summary>A correction that follows no measurement of the parent is all the servo's.</summary>
    private void Carry(Correction next, Correction last)
    {
        next.Total = last.TotalAt(next.Time);
        next.Link = last.LinkAt(next.Time);
        next.Exchanges = last.Exchanges;
        next.SnrDb = last.SnrDb;
        next.NoiseNs = last.NoiseNs;
        BalanceBoth(next, OffsetOf(next), RateOf(next, RateOf(next.Radio, next.Time)));
    }

    /// <summary>The network time less its counter that a radio was told. It keeps that, if it passes it on unfiltered.</summary>
    private Strands Relay(Correction next, in Strands measured)
    {
        var parent = next.Parent!;
        var told = parent.Relayed?[0] ?? parent.Total.Offsets;
        told.Add(parent.Total.Rates, (next.Time - parent.Time).Seconds);
        told.Add(measured);
        next.Relayed = _shape.Filtering == Filtering.RelayedTime ? [told] : null;
        return told;
    }

    private static void BalanceBoth(Correction next, double offset, double rate)
    {
        next.Link.Offsets.Add(Strand.Servo, offset - next.Total.Offsets.Sum);
        next.Link.Rates.Add(Strand.Servo, rate - next.Total.Rates.Sum);
        next.Total.Balance(offset, rate, Strand.Servo);
    }

    /// <summary>Network time less the counter, in nanoseconds.</summary>
    private static double OffsetOf(Correction at) =>
        (at.State.Clock.ToNetwork(at.Reading).SinceZero - at.Reading.SinceZero).Nanoseconds;

    /// <summary>How fast that grows with true time, given how fast the counter gains on true time.</summary>
    private static double RateOf(Correction at, double counterRate) => at.State.Clock.Skew.Fraction * (1e9 + counterRate);

    // Two readings give the counter's rate for nothing, unless they are close or a jump may lie between.
    private double RateSince(Correction last, Correction next) =>
        next.Time - last.Time is var span && span >= _site.Scenario.Sync.Interval / 4 && _site.Timeline.Of(next.Radio) is []
            ? (next.Reading - last.Reading - span).Nanoseconds / span.Seconds
            : RateOf(next.Radio, next.Time);

    /// <summary>The nanoseconds that a counter gained on true time in each second of the last interval.</summary>
    private double RateOf(RadioAddress radio, TrueTime time)
    {
        var span = _site.Scenario.Sync.Interval;
        var from = TrueTime.Max(TrueTime.Start, time - span);
        var oscillator = _site.CounterOf(radio).Oscillator;
        return (oscillator.At(from + span).Counted - oscillator.At(from).Counted - span).Nanoseconds / span.Seconds;
    }

    // The top of a chain has no ledger, so its mapping counts as part of its clock.
    private double ParentsRateOf(Correction next)
    {
        var parent = next.Parent!;
        var counterRate = RateOf(parent.Radio, next.Time);
        return counterRate + RateOf(parent, counterRate) - parent.Total.Rates.Sum;
    }
}
