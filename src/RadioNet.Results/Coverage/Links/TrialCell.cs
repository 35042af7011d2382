using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Protocols.Localization;
using RadioNet.Protocols.Ranging.Uwb;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Hardware;
using RadioNet.Scenarios.Model;
using RadioNet.World.Phys;

namespace RadioNet.Results.Coverage.Links;

/// <summary>A few anchors and tags in the site, as a scenario that does nothing but measure their links.</summary>
internal static class TrialCell
{
    /// <summary>A link gives two ranges a round, one from each end. In the first its radios know little of their skew.</summary>
    private const int Rounds = 3;

    /// <summary>Stations sync for the scenario's warm-up, but no longer than this many of their intervals.</summary>
    private const int MostSyncIntervals = 20;

    private static readonly Duration DiscoveryTime = Duration.FromMilliseconds(400);
    private static readonly Duration Round = Duration.FromSeconds(1);

    /// <summary>Time for the users to join the uplink's roster.</summary>
    private static readonly Duration LeastJoining = Duration.FromSeconds(1.5);

    /// <param name="plan">Gives the site, the hardware and the protocols.</param>
    /// <param name="means">Tells how far radios reach.</param>
    /// <param name="index">Which cell.</param>
    /// <param name="size">How many radios it has.</param>
    public static Scenario Of(CoveragePlan plan, MeanLinks means, int index, CellSize size)
    {
        var cell = plan.Scenario with
        {
            Seed = (long)(plan.Key.With("cell").With(index).Bits >> 1),
            Radios = new CellLayout(plan, means, index, size).Radios(),
            Localization = null,
            Traffic = null,
            Guests = [],
            Events = [],
            Output = new OutputSettings(),
            Warmup = Duration.Zero,
            Sync = plan.Scenario.Sync with { Root = new RadioAddress(0) },
        };
        cell = cell with { Radios = UnitDraws.Assign(cell) };
        return plan.HasUplink ? ForUplinks(cell, plan.Scenario.Warmup, size)
            : plan.IsUwb ? ForUwb(WithoutSync(cell), plan, size)
            : ForRanges(WithoutSync(cell), size);
    }

    /// <summary>How many ranges a tag of the scenario has had on a link, halfway through the time that is scored.</summary>
    public static double UsualRangesOf(Scenario scenario) =>
        (scenario.Warmup + scenario.Duration) / 2 / scenario.Ranging!.Interval;

    private static Scenario WithoutSync(Scenario cell) => cell with
    {
        Sync = cell.Sync with { Protocol = "none" },
        SyncProtocol = new ProtocolSetup("none", cell.Protocols.Shelves.Protocols["none"]!, null),
        Uplink = null,
    };

    /// <summary>UWB anchors calibrate and keep each other's time only while tags are located, so here they are.</summary>
    private static Scenario ForUwb(Scenario cell, CoveragePlan plan, CellSize size)
    {
        // Nothing senses this medium, so the interval leaves it mostly free.
        var ranging = cell.Ranging!;
        var frames = plan.IsFromArrivals ? size.Tags * 100 : size.Tags * (size.Anchors + 2) * 12;
        var delays = (ranging.ReplyDelay ?? Duration.Zero) + (ranging.FinalDelay ?? Duration.Zero);
        var interval = Duration.Max(PhyCatalogue.For(plan.TagHardware).AckAirtime * (long)frames, delays * 2L);
        var wait = plan.IsFromArrivals || ranging.Calibrate == true ? AnchorSurvey.SettlingTime : Duration.Zero;
        return cell with
        {
            Duration = wait + DiscoveryTime + (interval * (Math.Clamp(UsualRangesOf(plan.Scenario), 1, 5) + 1.5)),
            Ranging = ranging with { Interval = interval, Neighbours = size.Anchors, Initiators = null },
            Localization = plan.Localization with
            {
                Method = plan.IsFromArrivals ? LocalizationMethod.Tdoa : LocalizationMethod.Multilateration,
                Anchors = size.AnchorAddresses,
                Height = new Length(plan.Grid.Height),
            },
        };
    }

    private static Scenario ForRanges(Scenario cell, CellSize size) => cell with
    {
        Duration = DiscoveryTime + (Round * (long)Rounds),
        Ranging = cell.Ranging! with { Interval = Round, Neighbours = Math.Max(size.Anchors, size.Tags) },

        // Links between two anchors or two tags would take half the time, and tell nothing.
        Events =
        [
            .. from one in Enumerable.Range(0, size.Anchors + size.Tags)
               from other in Enumerable.Range(0, one)
               where one < size.Anchors == other < size.Anchors
               select new ScenarioEvent.Cut(Duration.Zero, new RadioAddress(one), new RadioAddress(other)),
        ],
    };

    private static Scenario ForUplinks(Scenario cell, Duration warmup, CellSize size)
    {
        var settling = Duration.Max(LeastJoining, Duration.Min(warmup, cell.Sync.Interval * (long)MostSyncIntervals));
        var interval = settling / 2;
        return cell with
        {
            Warmup = settling,
            Duration = settling + interval,
            Ranging = null,
            Uplink = cell.Uplink! with { BaseStations = size.AnchorAddresses, Interval = interval },
        };
    }
}
