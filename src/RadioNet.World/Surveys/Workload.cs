using RadioNet.Core;
using RadioNet.Protocols.Sync.Glossy;
using RadioNet.Protocols.Sync.PrecisionTime;
using RadioNet.World.Mac;

namespace RadioNet.World.Surveys;

/// <summary>What a scenario asks of the medium and of the computer, to within a factor of about three.</summary>
internal sealed class Workload(Site site, Connectivity connectivity)
{
    // Measured on the machine in docs/performance.md.
    private const double StartMegabytes = 90;
    private const double MegabytesPerRadio = 0.009;
    private const double MegabytesPerLink = 40e-6;

    private const int TypicalMessageBytes = 40;

    private readonly double _meanDegree = connectivity.MeanDegree;

    public UwbWorkload? Uwb { get; } = UwbWorkload.Of(site, connectivity.MeanDegree);

    public double Megabytes => StartMegabytes + (site.Count * (MegabytesPerRadio + (_meanDegree * MegabytesPerLink)));

    public double CoreSeconds => new ProcessorTime(site, connectivity, this).Seconds;

    /// <summary>The share of time that the protocols alone keep the medium busy around a typical radio.</summary>
    public double ProtocolLoad =>
        ((FloodSlots + ((1 + _meanDegree) * (SyncFrames + RangingFrames))) * MessageSeconds) + (Uwb?.Load ?? 0);

    /// <summary>How long a protocol's message holds the medium.</summary>
    public double MessageSeconds => TurnOf(TypicalMessageBytes, site.Scenario.Sync.Symbols).Seconds;

    public bool IsTwoWay => site.Scenario.Sync.Protocol is "tr-ts" or "tpsn" or "tr-ts-mesh";

    // Per radio and second.
    public double SyncFrames =>
        site.Scenario.Sync.RunsFree || FloodFrames > 0 ? 0 : FramesPerRound * PerSecond(site.Scenario.Sync.Interval);

    public double FloodFrames => site.Scenario.SyncProtocol?.Parameters is GlossyParameters glossy
        ? glossy.Transmissions * PerSecond(site.Scenario.Sync.Interval)
        : 0;

    public double RangingFrames => Uwb is null && site.Scenario.Ranging is { } ranging
        ? 2 * Math.Min(ranging.Neighbours, _meanDegree) * PerSecond(ranging.Interval)
        : 0;

    private int FramesPerRound => site.Scenario.SyncProtocol?.Parameters is PtpParameters ? 4 : IsTwoWay ? 2 : 1;

    // Copies share their slot, however many neighbours send them.
    private double FloodSlots => 2 * FloodFrames;

    public Duration TurnOf(int bytes, int soundingSymbols)
    {
        var mac = site.MacOf(site.Radios.First());
        var airtime = site.Phy.AirtimeOf(new Frame { Size = bytes, SoundingSymbols = soundingSymbols });
        return mac.FrameSpacing + airtime + mac.AckDelay + site.Phy.AckAirtime;
    }

    private static double PerSecond(Duration? interval) => 1 / interval?.Seconds ?? 0;
}
