using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Protocols.Localization;
using RadioNet.Protocols.Ranging;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Hardware;
using RadioNet.Scenarios.Layouts;
using RadioNet.Scenarios.Links;
using RadioNet.Scenarios.Model;
using RadioNet.Signal.Positioning;

namespace RadioNet.Scenarios.Loading;

/// <summary>Fills in the keys whose defaults depend on other keys.</summary>
internal sealed class DependentDefaults(Reading reading)
{
    private const int MotePayload = 100;

    private static readonly Duration LongestWarmup = Duration.FromSeconds(15);
    private static readonly Duration TschBeaconInterval = Duration.FromSeconds(16);

    public List<string> InferredKeys { get; } = [];

    public Scenario OfSections(Scenario scenario)
    {
        var (phy, sync, uplink, localization) = (scenario.Radio.Phy, scenario.Sync, scenario.Uplink, scenario.Localization);
        var isSlotted = scenario.Radio.Mac.Access == MediumAccess.Tsch;
        var usualProtocol = isSlotted ? RadioDefaults.TschProtocol : phy == Phy.Ieee80211a ? sync.Protocol : "none";
        sync = sync with
        {
            Protocol = Choose("sync.protocol", sync.Protocol, usualProtocol),
            Root = Choose("sync.root", sync.Root, scenario.Traffic?.To ?? UsualRoot(scenario)),
        };

        // The parameters that a protocol fills in must go if an override changes which protocol is usual.
        if (!reading.IsGiven("sync.protocol") && !reading.IsGiven("sync.parameters"))
        {
            InferredKeys.Add("sync.parameters");
        }

        var sendsBeacons = isSlotted && sync.Protocol == RadioDefaults.TschProtocol;
        sync = sync with { Interval = Choose("sync.interval", sync.Interval, sendsBeacons ? TschBeaconInterval : sync.Interval) };
        if (uplink is not null)
        {
            uplink = uplink with { BaseStations = Choose("uplink.base_stations", uplink.BaseStations, [sync.Root]) };
        }

        if (localization is { Method: LocalizationMethod.Tdoa })
        {
            var anchors = Choose("localization.anchors", localization.Anchors, uplink?.BaseStations ?? []);
            localization = localization with { Anchors = anchors };
        }

        var needsRanges = localization is { UsesRanges: true } || scenario.TagsBlink;
        var ranging = Choose("ranging", scenario.Ranging, needsRanges ? new RangingSettings() : null);
        var best = Vocabulary.RangingEstimators(phy, scenario.Protocols) is [var first, ..] ? first : null;
        var usual = new MultipathSource { Model = UsualMultipathOf(phy) };
        var multipath = Choose("channel.multipath", scenario.Channel.MultipathSource, usual);

        // Scanning for a TSCH network takes minutes, with the receiver on throughout.
        var quarter = scenario.Duration / 4;
        var hasShortFrames = phy is Phy.Ieee802154Oqpsk or Phy.Ieee802154Hrp;
        var floor = scenario.Channel.InterferenceFloor;
        return scenario with
        {
            Traffic = scenario.Traffic is { } traffic
                ? traffic with { Size = Choose("traffic.size", traffic.Size, hasShortFrames ? MotePayload : traffic.Size) }
                : null,
            Warmup = Choose("warmup", scenario.Warmup, isSlotted ? quarter : Duration.Min(LongestWarmup, quarter)),
            Channel = scenario.Channel with
            {
                MultipathSource = multipath,
                InterferenceFloor = Choose("channel.interference_floor", floor, UsualFloorOf(phy) ?? floor),
            },
            Sync = sync,
            Ranging = ranging is null ? null : ranging with { Estimator = Choose("ranging.estimator", ranging.Estimator, best) },
            Localization = localization is null ? null : WithSpace(localization, scenario.Radios),
            Uplink = uplink,
        };
    }

    private static string UsualMultipathOf(Phy phy) => phy switch
    {
        Phy.Ieee802153cHsi => "none",
        Phy.Ieee802154Hrp => "uwb-cm1",
        _ => "office",
    };

    private static Power? UsualFloorOf(Phy phy) => phy switch
    {
        Phy.Ieee802154Oqpsk => new Power(-108),
        Phy.Ieee802154Hrp => new Power(-115),
        _ => null,
    };

    private static RadioAddress UsualRoot(Scenario scenario) => scenario is { HasPositions: false, Channel.Gains: { } gains }
        ? BestConnected(scenario, gains)
        : NearestTheMiddle(scenario.Radios);

    /// <summary>The first of the radios with the most links that are heard both ways.</summary>
    private static RadioAddress BestConnected(Scenario scenario, LinkGains gains)
    {
        var weakest = scenario.Radio.Sensitivity.Dbm - scenario.Radio.TxPower.Dbm;
        var channels = scenario.Radio.ChannelsInUse;
        return Enumerable.Range(0, scenario.Radios.Count).Select(index => new RadioAddress(index))
            .MaxBy(radio => gains.ReceiversOf(radio).ToArray().Select(index => new RadioAddress(index))
                .Count(other => channels.Any(channel =>
                    Math.Min(gains.Between(radio, other, channel), gains.Between(other, radio, channel)) >= weakest)));
    }

    private static RadioAddress NearestTheMiddle(IReadOnlyList<RadioSetup> radios)
    {
        var (low, high) = Bounds.Of(radios.Select(radio => radio.Position));
        var middle = (low + high) * 0.5;
        return new RadioAddress(
            radios.Count == 0 ? 0 : Enumerable.Range(0, radios.Count).MinBy(index => (radios[index].Position - middle).Norm));
    }

    private LocalizationSettings WithSpace(LocalizationSettings localization, IReadOnlyList<RadioSetup> radios)
    {
        var heights = localization.Anchors.Select(anchor => radios.ElementAtOrDefault(anchor.Index)?.Position.Z ?? 0)
            .DefaultIfEmpty().ToList();
        var isStaggered = heights.Count >= 4 && heights.Max() - heights.Min() > SearchSpace.LevelTolerance;
        var dimensions = isStaggered && !reading.IsGiven("localization.height") ? 3 : 2;
        return localization with
        {
            Dimensions = Choose("localization.dimensions", localization.Dimensions, dimensions),
            Height = Choose("localization.height", localization.Height, new Length(Math.Round(heights.Average(), 6))),
        };
    }

    private T Choose<T>(string path, T given, T inferred)
    {
        if (reading.IsGiven(path) || inferred is null)
        {
            return given;
        }

        InferredKeys.Add(path);
        return inferred;
    }
}
