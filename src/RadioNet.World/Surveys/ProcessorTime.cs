using RadioNet.Protocols.Sync.Tsch;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Model;
using RadioNet.World.Observations;

namespace RadioNet.World.Surveys;

/// <summary>Foresees a run's processor time: it counts each kind of work that the scenario asks for, and prices it.</summary>
/// <remarks>`RadioNet.Benchmarks estimate` sets the sum beside the time that runs take.</remarks>
/// <param name="site">The truth.</param>
/// <param name="degree">The neighbours of each radio.</param>
/// <param name="workload">What each radio sends.</param>
internal sealed class ProcessorTime(Site site, double degree, Workload workload)
{
    // Seconds on one core of the machine in docs/performance.md. Fitted to short and long runs of each kind of work.
    private const double ToStart = 2;
    private const double MostToCompile = 1.5;
    private const double PerRadio = 150e-6;
    private const double PerProbe = 5e-6;
    private const double PerOffer = 3e-6;
    private const double PerFrame = 10e-6;
    private const double PerHearer = 1e-6;
    private const double PerWindowedHearer = 4e-6;
    private const double PerRange = 350e-6;
    private const double PerUplinkPath = 1.2e-3;

    // A focused frame is long, and comes with a probe and a grant.
    private const double ReceptionsPerFocusedFrame = 5;

    private readonly Scenario _scenario = site.Scenario;
    private readonly MacSettings _mac = site.Scenario.Radio.Mac;

    public double Seconds
    {
        get
        {
            var work = site.Count * SecondsPerRadio;

            // Code runs slowly until it has been compiled a second time, which a short run never gets to.
            return ToStart + Math.Min(work, MostToCompile) + work;
        }
    }

    public double SecondsPerRadio =>
        PerRadio + (_scenario.Duration.Seconds * (Sync + Traffic + Ranging + Uplink + FocusedLinks));

    // Every radio in earshot senses a frame. One with receive windows also reads its clock.
    private double Frame => PerFrame + (degree * (_mac.ListensInWindows ? PerWindowedHearer : PerHearer));

    private double Reception => site.Phy.Facts.CoreSecondsPerReception;

    private double Unicast => Frame + Reception;

    private double Broadcast => Frame + (degree * Reception);

    // This and what follows are for one radio and simulated second.
    private double Sync => (PerProbe / (ProbeSchedule.IntervalsPerProbe * _scenario.Sync.Interval.Seconds))
        + (workload.SyncFrames * (workload.IsTwoWay ? Unicast : Broadcast))
        + (KeepAlives * (Unicast + Reception))
        + (BeaconsInVain * Broadcast)

        // A Glossy mote receives once for each frame that it sends, but renders the whole of every neighbour's copy.
        + (workload.FloodFrames * (Broadcast + Reception));

    private double KeepAlives => _scenario.SyncProtocol?.Parameters is TschParameters tsch
        ? 1 / tsch.KeepAliveAt(_scenario.Sync.Interval, tsch.LearnDrift).Seconds
        : 0;

    // A parent whose TDMA slots cannot hold its replies leaves children asking for another. All answer, in each of their slots.
    private double BeaconsInVain => workload.RoomForReplies < degree ? 1 / workload.CycleSeconds : 0;

    // Traffic has no samples, except that TSCH stamps each frame and its acknowledgement. A frame that finds no room costs too.
    private double Traffic => (workload.TrafficFrames * (Frame + (_mac.Access == MediumAccess.Tsch ? 2 * Reception : 0)))
        + ((_scenario.Traffic?.Rate?.Hertz ?? 0) * PerOffer);

    // A range takes two frames and an estimate. On UWB a poll has many receivers, which makes about two receptions a frame.
    private double Ranging => (workload.RangingFrames * (Unicast + (PerRange / 2)))
        + ((workload.Uwb?.Frames ?? 0) * (Unicast + Reception + (PerRange / 2)));

    // Each antenna of each station estimates each user, and takes the longer the more users share the slot.
    private double Uplink => _scenario.Uplink is { BaseStations: var stations } uplink
        ? (1 - ((double)stations.Count / site.Count)) / uplink.Interval.Seconds
            * stations.Sum(station => site.SettingsOf(station).Antennas) * uplink.UsersPerSlot * PerUplinkPath
        : 0;

    private double FocusedLinks => _scenario.TrLink is { } link
        ? (1 - (1.0 / site.Count)) / link.Interval.Seconds * ReceptionsPerFocusedFrame * Reception
        : 0;
}
