using RadioNet.Core;
using RadioNet.Protocols.Sync.Glossy;
using RadioNet.Protocols.Sync.PrecisionTime;
using RadioNet.World.Mac;

namespace RadioNet.World.Surveys;

/// <summary>What a scenario asks of the medium and of the computer, to within a factor of about three.</summary>
internal sealed class Workload(Site site, Connectivity connectivity)
{
    // Measured on one core of the machine in docs/performance.md.
    private const double StartSeconds = 1.5;
    private const double SecondsPerRadio = 150e-6;
    private const double SecondsPerUplink = 5e-3;
    private const double SecondsPerTrafficFrame = 5e-6;
    private const double StartMegabytes = 90;
    private const double MegabytesPerRadio = 0.009;
    private const double MegabytesPerLink = 40e-6;

    private const int TypicalMessageBytes = 40;

    private readonly double _meanDegree = connectivity.MeanDegree;

    public UwbWorkload? Uwb { get; } = UwbWorkload.Of(site, connectivity.MeanDegree);

    public double Megabytes => StartMegabytes + (site.Count * (MegabytesPerRadio + (_meanDegree * MegabytesPerLink)));

    public double CoreSeconds
    {
        get
        {
            var scenario = site.Scenario;
            var perReception = site.Phy.Facts.CoreSecondsPerReception;
            var receptions = (SyncFrames * (IsTwoWay ? 1 : _meanDegree)) + RangingFrames + PerSecond(scenario.TrLink?.Interval);
            receptions += FloodReceptions + (Uwb?.Frames ?? 0);
            var perRadioSecond = (receptions * perReception) + (TrafficFrames * SecondsPerTrafficFrame)
                + (PerSecond(scenario.Uplink?.Interval) * SecondsPerUplink);
            return StartSeconds + (site.Count * (SecondsPerRadio + (scenario.Duration.Seconds * perRadioSecond)));
        }
    }

    /// <summary>The share of time that the protocols alone keep the medium busy around a typical radio.</summary>
    public double ProtocolLoad =>
        ((FloodSlots + ((1 + _meanDegree) * (SyncFrames + RangingFrames)))
        * TurnOf(TypicalMessageBytes, site.Scenario.Sync.Symbols).Seconds) + (Uwb?.Load ?? 0);

    private bool IsTwoWay => site.Scenario.Sync.Protocol is "tr-ts" or "tpsn" or "tr-ts-mesh";

    private int FramesPerRound => site.Scenario.SyncProtocol?.Parameters is PtpParameters ? 4 : IsTwoWay ? 2 : 1;

    // Per radio and second.
    private double SyncFrames =>
        site.Scenario.Sync.RunsFree || FloodFrames > 0 ? 0 : FramesPerRound * PerSecond(site.Scenario.Sync.Interval);

    private double FloodFrames => site.Scenario.SyncProtocol?.Parameters is GlossyParameters glossy
        ? glossy.Transmissions * PerSecond(site.Scenario.Sync.Interval)
        : 0;

    // A Glossy mote receives once for each frame that it sends, but renders the whole of every neighbour's copy.
    private double FloodReceptions => FloodFrames * (1 + _meanDegree);

    // Copies share their slot, however many neighbours send them.
    private double FloodSlots => 2 * FloodFrames;

    private double RangingFrames => Uwb is null && site.Scenario.Ranging is { } ranging
        ? 2 * Math.Min(ranging.Neighbours, _meanDegree) * PerSecond(ranging.Interval)
        : 0;

    private double TrafficFrames => site.Scenario.Traffic is { } traffic
        ? Math.Min(traffic.Rate?.Hertz ?? double.PositiveInfinity, 2 / ((1 + _meanDegree) * TurnOf(traffic.Size, 0).Seconds))
        : 0;

    private static double PerSecond(Duration? interval) => 1 / interval?.Seconds ?? 0;

    private Duration TurnOf(int bytes, int soundingSymbols)
    {
        var mac = site.MacOf(site.Radios.First());
        var airtime = site.Phy.AirtimeOf(new Frame { Size = bytes, SoundingSymbols = soundingSymbols });
        return mac.FrameSpacing + airtime + mac.AckDelay + site.Phy.AckAirtime;
    }
}
