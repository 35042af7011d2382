using RadioNet.Protocols;
using RadioNet.Protocols.Localization;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Files;

namespace RadioNet.Scenarios.Loading;

/// <summary>Refuses keys that are each right alone but do not go together.</summary>
internal sealed class CrossChecks(Scenario scenario, Reading reading)
{
    /// <summary>To fix a point in a plane, by ranges or by their differences.</summary>
    private const int LeastAnchors = 3;

    private Phy Phy => scenario.Radio.Phy;

    public static string WrongPhy(string what, Phy needed, Phy given) =>
        $"{what} needs radio.phy to be {ScalarShapes.NameOf(needed)}, not {ScalarShapes.NameOf(given)}";

    public void Run()
    {
        reading.Require(
            scenario.Warmup < scenario.Duration,
            "warmup",
            $"{scenario.Warmup} leaves nothing of a duration of {scenario.Duration}",
            "duration");
        var (carrier, sampleRate) = (scenario.Radio.Carrier, scenario.Radio.SampleRate);
        reading.Require(
            carrier.Hertz > sampleRate.Hertz / 2, "radio.carrier", "it must be above half the sample rate", "radio.sample_rate");
        RequireDistinct(scenario.Output.Iq, "output.iq");
        reading.Require(
            Phy != Phy.Ieee802153cHsi || sampleRate == Signal.MillimetreWave.HsiPacket.SampleRate,
            "radio.sample_rate",
            "ieee802153c-hsi samples at 2640MHz",
            "radio.phy");
        CheckSync();
        CheckRanging();
        CheckUplink();
        CheckLocalization();
        if (scenario.TrLink is not null)
        {
            RequirePhy(Phy.TrWideband, "tr_link", "a time-reversal link");
            reading.Require(
                scenario.Radios.Count != 1, "tr_link", "the access point needs another radio to send to", Deployment.RadiosKey);
        }
    }

    private void CheckSync()
    {
        if (scenario.Sync.Protocol is var protocol and ("tr-ts" or "tr-ts-mesh"))
        {
            RequirePhy(Phy.Ieee80211a, "sync.protocol", protocol);
        }
    }

    private void CheckRanging()
    {
        if (scenario.Ranging is not { } ranging)
        {
            return;
        }

        RequireDistinct(ranging.Initiators ?? [], "ranging.initiators");
        new UwbRangingChecks(scenario, ranging, reading).Run();
        var (estimators, phy) = (Vocabulary.RangingEstimators(Phy, scenario.Protocols), ScalarShapes.NameOf(Phy));
        reading.Require(
            estimators.Count > 0,
            reading.IsGiven("ranging") ? "ranging" : "localization",
            $"{phy} radios cannot range",
            "radio.phy");

        // A name that is no estimator's has been refused already, and left none here.
        if (ranging.Estimator is { } estimator && estimators.Count > 0)
        {
            reading.Require(
                estimators.Contains(estimator),
                "ranging.estimator",
                $"{estimator} does not work on {phy}; use {Wording.List(estimators)}",
                "radio.phy");
        }
    }

    private void CheckUplink()
    {
        if (scenario.Uplink is not { BaseStations: var stations })
        {
            return;
        }

        RequireDistinct(stations, "uplink.base_stations");
        reading.Require(stations.Count > 0, "uplink.base_stations", "give at least one");
        reading.Require(
            stations.Count != scenario.Radios.Count,
            "uplink.base_stations",
            "no radio is left to be a user",
            Deployment.RadiosKey);
        RequirePhy(Phy.Ieee80211a, "uplink", "the uplink");
        reading.Require(
            !scenario.Sync.RunsFree,
            "uplink",
            "users send at a common time, so sync.protocol cannot be none",
            "sync.protocol",
            "radio.phy");
    }

    private void CheckLocalization()
    {
        if (scenario.Localization is not { Anchors: var anchors } localization)
        {
            return;
        }

        RequireDistinct(anchors, "localization.anchors");
        if (scenario.TagsBlink)
        {
            reading.Require(
                anchors.Count >= LeastAnchors || reading.AreAnchorsToCome,
                "localization.anchors",
                $"tdoa needs at least {LeastAnchors}",
                "localization.method");
            return;
        }

        if (localization.Method == LocalizationMethod.Tdoa)
        {
            var stations = scenario.Uplink?.BaseStations ?? [];
            reading.Require(
                stations.Count >= LeastAnchors,
                "localization.method",
                $"tdoa needs an uplink with at least {LeastAnchors} base_stations",
                "uplink");
            reading.Require(
                !stations.Except(anchors).Any(),
                "localization.anchors",
                "with tdoa every base station must be an anchor",
                "uplink");
            return;
        }

        if (!localization.UsesRanges || reading.AreAnchorsToCome)
        {
            return;
        }

        reading.Require(
            anchors.Count > 0, "localization.anchors", "list the radios whose positions are known", "localization.method");
        if (anchors.Count < LeastAnchors)
        {
            reading.Notices.Add($"With fewer than {LeastAnchors} anchors, no radio can be located.");
        }
    }

    private void RequirePhy(Phy needed, string path, string what) =>
        reading.Require(Phy == needed, path, WrongPhy(what, needed, Phy), "radio.phy");

    private void RequireDistinct(IReadOnlyList<RadioAddress> radios, string path)
    {
        if (radios.CountBy(radio => radio).FirstOrDefault(count => count.Value > 1) is { Value: > 1, Key.Index: var index })
        {
            reading.Require(false, path, $"radio {Wording.Quote(scenario.Radios[index].Id)} is listed twice");
        }
    }
}
