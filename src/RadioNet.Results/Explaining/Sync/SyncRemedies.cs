using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Protocols.Sync.Glossy;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Model;
using RadioNet.World;
using RadioNet.World.Radios;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>Picks the scenario key that would shrink one cause of a sync error.</summary>
internal sealed class SyncRemedies(RunContext context, PathSplit split, TrueTime time)
{
    private const double MorePowerDb = 10;

    // Assumed. Above this, more power does little for a TR-TS exchange, and below the other a stamp may miss its sample.
    private const double StrongSnrDb = 30;
    private const double WeakSnrDb = 10;

    private static readonly Duration ShortestInterval = Duration.FromMicroseconds(100);

    private Site Site => context.Site;

    private Scenario Scenario => context.Site.Scenario;

    private string Protocol => Scenario.Sync.Protocol;

    private string ShorterInterval => $"sync.interval={Duration.Max(Scenario.Sync.Interval / 2, ShortestInterval)}";

    public Remedy For(Cause cause)
    {
        var at = split.Behind(cause).Correction;
        return cause switch
        {
            Cause.Noise when at.Parent is not null => ForNoise(at),
            Cause.PathBias when at.Parent is not null => ForPath(),
            Cause.FrontEnds => ForFrontEnd(at.Radio),
            Cause.Stamps => ForLayer(at.Radio),
            Cause.Wander => ForWander(at),
            Cause.Servo => ForServo(),
            _ => new Remedy("exchange more often, so that the root's time spreads sooner", ShorterInterval),
        };
    }

    /// <summary>
    /// A key or an assignment for all radios, if this one has their value, and for this one if it may have its own.
    /// </summary>
    private string[] KeysOf(RadioAddress radio, string key, Func<RadioSettings, object?> value)
    {
        var own = $"{Remedy.SectionOf(Scenario, radio)}.{key}";
        var mayOverride = Scenario.Classes.Any() || Scenario.RadioEntries.Any(entry => entry.Id == context.IdOf(radio));
        return !Equals(value(Site.SettingsOf(radio)), value(Scenario.Radio)) ? [own]
            : mayOverride ? [$"radio.{key}", own]
            : [$"radio.{key}"];
    }

    // The delays of a link's two ends mostly cancel, so mending only one of them would make the error far larger.
    private Remedy ForLayer(RadioAddress blamed)
    {
        var changes = split.Hops.Select(hop => hop.Correction.Radio)
            .Where(radio => radio == blamed || Site.SettingsOf(radio).Timestamp.Layer != TimestampLayer.Mac)
            .SelectMany(radio => KeysOf(radio, "timestamp.layer=mac", of => of.Timestamp.Layer));
        return new Remedy("stamp frames in the MAC", [.. changes.Distinct()]);
    }

    private Remedy ForFrontEnd(RadioAddress radio)
    {
        var frontEnd = Site.SettingsOf(radio).FrontEnd;
        var sending = frontEnd.TxDelay == Duration.Zero ? [] : KeysOf(radio, "front_end.tx_delay=0ns", of => of.FrontEnd.TxDelay);
        var hearing = frontEnd.RxDelay == Duration.Zero ? [] : KeysOf(radio, "front_end.rx_delay=0ns", of => of.FrontEnd.RxDelay);
        return new Remedy("calibrate the delay away", [.. sending, .. hearing]);
    }

    private Remedy ForWander(Correction at)
    {
        var recent = time - (Scenario.Sync.Interval * 10L);
        if (Site.Timeline.Of(at.Radio).Any(change => change is ScenarioEvent.Jump && change.At <= time.SinceStart
            && change.At >= TrueTime.Min(recent, at.Time).SinceStart))
        {
            return new Remedy("exchange more often, so that the jump of its counter (events) is found sooner", ShorterInterval);
        }

        var clock = Site.SettingsOf(at.Radio).Clock;
        var section = KeysOf(at.Radio, "clock", of => of.Clock)[0];
        var hasOwnNoise = clock.Noise is not { White: null, Flicker: null, RandomWalk: null };
        return hasOwnNoise || clock.Replay is not null
            ? new Remedy(
                $"use a quieter clock ({section}.{(hasOwnNoise ? "noise" : "replay")}), or exchange more often", ShorterInterval)
            : clock.Model is ClockModel.Ocxo or ClockModel.Ideal
                ? new Remedy("exchange more often", ShorterInterval)
                : new Remedy(
                    "exchange more often (sync.interval), or use a better clock",
                    KeysOf(at.Radio, $"clock.model={(clock.Model == ClockModel.Tcxo ? "ocxo" : "tcxo")}", of => of.Clock));
    }

    private Remedy ForNoise(Correction at)
    {
        RadioAddress[] ends = [at.Radio, at.Parent!.Radio];
        var coarser = ends.MaxBy(GrainOf);
        if (GrainOf(coarser) > at.NoiseNs / 3 && GrainOf(coarser) > 0)
        {
            return ForStamps(coarser);
        }

        var isTimeReversed = Protocol is "tr-ts" or "tr-ts-mesh";
        if (at.SnrDb < (isTimeReversed ? StrongSnrDb : WeakSnrDb))
        {
            return Scenario.Channel.Snr is { } snr
                ? new Remedy("strengthen the links", $"channel.snr={Remedy.Written(snr.Value + MorePowerDb, "dB")}")
                : new Remedy("strengthen the link", [.. ends.Select(MorePower)]);
        }

        return isTimeReversed && Scenario.Sync.Symbols < 16
            ? new Remedy("sound the channel for longer", $"sync.symbols={Math.Min(16, 4 * Scenario.Sync.Symbols)}")
            : Finer("stamp more finely, with a higher radio.sample_rate");
    }

    private string MorePower(RadioAddress radio) =>
        $"{Remedy.SectionOf(Scenario, radio)}.tx_power={Remedy.Written(Site.SettingsOf(radio).TxPower.Dbm + MorePowerDb, "dBm")}";

    /// <summary>The deviation that jitter and ticks give a radio's stamps, in nanoseconds.</summary>
    private double GrainOf(RadioAddress radio) =>
        double.Hypot(Site.SettingsOf(radio).Timestamp.WholeArrivalJitter.Nanoseconds, TickDeviationOf(radio));

    private double TickDeviationOf(RadioAddress radio) => Stamps.TickOf(Site.SettingsOf(radio)).Nanoseconds / Math.Sqrt(12);

    private Remedy ForStamps(RadioAddress radio)
    {
        var settings = Site.SettingsOf(radio);
        var stamp = settings.Timestamp;
        if (stamp.WholeArrivalJitter.Nanoseconds > TickDeviationOf(radio))
        {
            var key = stamp.Jitter >= stamp.ArrivalJitter ? "timestamp.jitter" : "timestamp.arrival_jitter";
            var less = Duration.Max(stamp.Jitter, stamp.ArrivalJitter) / 4;
            return new Remedy("steady the stamps", KeysOf(radio, $"{key}={less}", of => of.Timestamp));
        }

        if (stamp.Resolution == Stamps.TickOf(settings))
        {
            return new Remedy("stamp more finely", KeysOf(radio, "timestamp.resolution=0s", of => of.Timestamp));
        }

        var hertz = settings.Timer.Fast is { } fast ? 4 * fast.Hertz : 128 * settings.Timer.Rate!.Value.Hertz;
        var rate = Remedy.Written(Math.Min(hertz, 1e11), "Hz");
        return new Remedy("stamp with a faster timer", KeysOf(radio, $"timer.fast={rate}", of => of.Timer));
    }

    private Remedy ForPath()
    {
        var bias = split.Total.Of(Cause.PathBias);
        var hops = Math.Max(1, split.Hops[0].Correction.State.Hops);
        Duration Calibrated(Duration assumed) => assumed - Duration.FromNanoseconds(Math.Round(bias / hops));

        return Protocol switch
        {
            "ftsp" or "pulsesync" => new Remedy(
                "calibrate the delay that each link is taken to have", $"sync.link_delay={Calibrated(Scenario.Sync.LinkDelay)}"),
            _ when Scenario.SyncProtocol!.Parameters is GlossyParameters glossy => new Remedy(
                "calibrate the delay of each hop",
                $"sync.parameters.hop_delay={Duration.Max(Duration.Zero, Calibrated(glossy.HopDelay))}"),
            _ => Finer("use a sync.protocol that measures each link's delay both ways"),
        };
    }

    private Remedy Finer(string otherwise) =>
        Scenario.Radio.Phy == Phy.Ieee80211a && Protocol is not ("tr-ts" or "tr-ts-mesh")
            ? new Remedy("use a protocol that measures both ways and between the samples", "sync.protocol=tr-ts")
            : new Remedy(otherwise);

    private Remedy ForServo() => Protocol is "tr-ts" or "tr-ts-mesh" or "tpsn" && Scenario.Sync.Servo != "kalman"
        ? new Remedy("use a servo that weighs each exchange and learns the rate", "sync.servo=kalman")
        : new Remedy("exchange more often, so that a wrong rate is put right sooner", ShorterInterval);
}
