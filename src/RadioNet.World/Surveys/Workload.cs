using RadioNet.Core;
using RadioNet.Protocols.Sync.Glossy;
using RadioNet.Protocols.Sync.PrecisionTime;
using RadioNet.Protocols.Sync.Trees;
using RadioNet.Scenarios.Model;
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
    private readonly MacSettings _mac = site.Scenario.Radio.Mac;

    public UwbWorkload? Uwb { get; } = UwbWorkload.Of(site, connectivity.MeanDegree);

    public double Megabytes => StartMegabytes + (site.Count * (MegabytesPerRadio + (_meanDegree * MegabytesPerLink)));

    public double CoreSeconds => new ProcessorTime(site, _meanDegree, this).Seconds;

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

    public double TrafficFrames
    {
        get
        {
            if (site.Scenario.Traffic is not { } traffic)
            {
                return 0;
            }

            var hops = traffic.To is null ? 1 : Math.Max(1, (1 + connectivity.Depth) / 2.0);
            var turn = TurnOf(traffic.Size, 0).Seconds;
            var room = _mac.Access switch
            {
                MediumAccess.Csma => 2 / ((1 + _meanDegree) * turn),
                MediumAccess.Tdma when !_mac.Windows => Math.Max(1, Math.Floor(_mac.Slot.Seconds / turn)) / CycleSeconds,
                _ => 1 / CycleSeconds,
            };
            return Math.Min(hops * (traffic.Rate?.Hertz ?? double.PositiveInfinity), room);
        }
    }

    public double CycleSeconds => _mac.Slot.Seconds * (_mac.Slots ?? site.Count);

    /// <summary>How many children a parent can answer in a sync interval. Only a tree under TDMA has a limit.</summary>
    public double RoomForReplies
    {
        get
        {
            if (_mac.Access != MediumAccess.Tdma || site.Scenario.SyncProtocol?.Parameters is not TreeParameters)
            {
                return double.PositiveInfinity;
            }

            var taken = site.Scenario.Traffic is { } traffic ? TrafficFrames * TurnOf(traffic.Size, 0).Seconds : 0;
            var free = Math.Max(0, (_mac.Slot.Seconds / CycleSeconds) - taken);
            return site.Scenario.Sync.Interval.Seconds * (_mac.Windows ? 1 / CycleSeconds : free / MessageSeconds);
        }
    }

    private int FramesPerRound => site.Scenario.SyncProtocol?.Parameters is PtpParameters ? 4 : IsTwoWay ? 2 : 1;

    // Copies share their slot, however many neighbours send them.
    private double FloodSlots => 2 * FloodFrames;

    private static double PerSecond(Duration? interval) => 1 / interval?.Seconds ?? 0;

    private Duration TurnOf(int bytes, int soundingSymbols)
    {
        var mac = site.MacOf(site.Radios.First());
        var airtime = site.Phy.AirtimeOf(new Frame { Size = bytes, SoundingSymbols = soundingSymbols });
        return mac.FrameSpacing + airtime + mac.AckDelay + site.Phy.AckAirtime;
    }
}
