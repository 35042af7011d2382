using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Protocols.Localization;
using RadioNet.Protocols.Ranging;
using RadioNet.Protocols.Ranging.Uwb;
using RadioNet.Protocols.TimeReversalLinks;
using RadioNet.Protocols.Uplink;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Model;

namespace RadioNet.World.Radios;

/// <summary>What a scenario loads on each radio.</summary>
internal static class Firmware
{
    /// <summary>The sync protocol, and those that the scenario's other sections call for.</summary>
    public static IEnumerable<IProtocol> ProtocolsOf(Scenario scenario)
    {
        yield return scenario.SyncProtocol!.Create(scenario.Sync);
        var locators = scenario.Localization is { } localization ? new Locators(localization) : null;
        if (scenario.Ranging is { } ranging)
        {
            var plugIn = scenario.Protocols.Shelves.FirstPathEstimators[ranging.Estimator!];
            var isAlone = scenario is { Sync.RunsFree: true, Guests.Count: 0, Traffic: null };
            yield return scenario.Radio.Phy == Phy.Ieee802154Hrp
                ? new UwbRanging(ranging, scenario.Localization, plugIn, isAlone)
                : TwoWayRanging.Using(ranging, plugIn, radio => locators?.AboveRanging(radio, ranging));
        }

        if (scenario.Uplink is { } uplink)
        {
            var isTdoa = scenario.Localization?.Method == LocalizationMethod.Tdoa;
            yield return UplinkProtocol.Using(uplink, isTdoa ? Locators.AboveUplink : null);
            if (isTdoa)
            {
                yield return locators!.ForUplinkUsers(uplink);
            }
        }

        if (scenario.TrLink is { } link)
        {
            yield return TimeReversalLink.Using(link);
        }
    }

    /// <summary>An installer's route to the root, if the scenario has such routes set up.</summary>
    public static RadioAddress? NextHopOf(Site site, RadioAddress radio)
    {
        var scenario = site.Scenario;
        var areSetUp = scenario.Traffic?.To is not null || scenario.Radio.Mac.Schedule == TschSchedule.Links;
        return areSetUp && site.Routes.Sink == scenario.Sync.Root ? site.Routes.NextHopOf(radio) : null;
    }

    /// <summary>An installer's note of where an anchor stands.</summary>
    public static Point? SurveyedPositionOf(Scenario scenario, RadioAddress radio) =>
        scenario.Localization?.Anchors.Contains(radio) == true || scenario.Uplink?.BaseStations.Contains(radio) == true
            ? scenario.Radios[radio.Index].Position
            : null;
}
