using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Protocols.Localization;
using RadioNet.Protocols.Localization.Blinks;
using RadioNet.Protocols.Ranging;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Model;

namespace RadioNet.Scenarios.Loading;

/// <summary>Refuses the keys of UWB ranging where they would do nothing, and radios on which it cannot work.</summary>
internal sealed class UwbRangingChecks(Scenario scenario, RangingSettings ranging, Reading reading)
{
    /// <summary>Three links between three anchors are the fewest that tell their delays apart.</summary>
    private const int FewestToCalibrate = 3;

    /// <summary>
    /// A tag's count of blinks has eight bits, and must not come round while anchors gather one blink's arrivals.
    /// </summary>
    private static readonly Duration ShortestBlinkInterval = Duration.FromMilliseconds(1);

    private static readonly string[] TwoWayKeys =
        ["ranging.method", "ranging.reply_delay", "ranging.final_delay", "ranging.initiators"];

    public void Run()
    {
        if (scenario.Radio.Phy != Phy.Ieee802154Hrp)
        {
            foreach (var key in TwoWayKeys.Append("ranging.calibrate").Where(reading.IsGiven))
            {
                reading.Require(false, key, CrossChecks.WrongPhy("it", Phy.Ieee802154Hrp, scenario.Radio.Phy), "radio.phy");
            }

            return;
        }

        CheckRadios();
        reading.Require(
            ranging.Surroundings == Surroundings.Learned, "ranging.surroundings", "it is for ieee80211a radios", "radio.phy");
        reading.Require(
            ranging.Calibrate != true || scenario.Localization?.Anchors.Count >= FewestToCalibrate || reading.AreAnchorsToCome,
            "ranging.calibrate",
            $"it takes at least {FewestToCalibrate} localization.anchors",
            "localization");
        if (scenario.Localization?.Method == LocalizationMethod.Tdoa)
        {
            CheckTdoa();
        }
        else
        {
            CheckTwoWay();
        }
    }

    private void CheckRadios()
    {
        var path = reading.IsGiven("ranging") ? "ranging" : "localization";
        var kinds = scenario.Radios.Select(radio => radio.Settings).ToList();
        reading.Require(
            kinds.TrueForAll(radio => radio.Timestamp.Layer == TimestampLayer.Mac),
            path,
            "UWB radios range by their chips' stamps, so radio.timestamp.layer must be mac");
        reading.Require(
            kinds.DistinctBy(radio => radio.Timer.Bits is { } bits ? (bits, radio.Timer.Fast ?? radio.Timer.Rate) : default)
                .Count() <= 1,
            path,
            "UWB radios read each other's stamps, so all need the same radio.timer.bits and rate");
        reading.Require(
            ranging.Method != RangingMethod.SingleSided || kinds.TrueForAll(radio => radio.Crystal is null),
            "ranging.method",
            "single-sided takes the skew from the carrier, which radio.crystal parts from the counter; use double-sided");
    }

    private void CheckTdoa()
    {
        foreach (var key in TwoWayKeys.Where(reading.IsGiven))
        {
            reading.Require(false, key, "it does nothing with localization.method tdoa, whose tags only blink");
        }

        reading.Require(
            ranging.Interval >= ShortestBlinkInterval, "ranging.interval", $"tags blink at most every {ShortestBlinkInterval}");
        var timer = scenario.Radio.Timer;
        var shortestWrap = TdoaAnchor.LongestBeaconGap * 1.2;
        reading.Require(
            timer.Bits is not { } bits || !(Math.Pow(2, bits) / (timer.Fast ?? timer.Rate)?.Hertz < shortestWrap.Seconds),
            "localization.method",
            $"tdoa needs stamps that take {shortestWrap} or more to wrap; raise radio.timer.bits");
    }

    private void CheckTwoWay()
    {
        reading.Require(
            ranging.FinalDelay is null || ranging.Method is null or RangingMethod.DoubleSided,
            "ranging.final_delay",
            "only double-sided ranging has a final frame",
            "ranging.method");
        var delays = (ranging.ReplyDelay ?? Duration.Zero) + (ranging.FinalDelay ?? Duration.Zero);
        reading.Require(
            delays < ranging.Interval,
            ranging.ReplyDelay is null ? "ranging.final_delay" : "ranging.reply_delay",
            $"an exchange of over {delays} does not fit in a ranging.interval of {ranging.Interval}",
            "ranging.interval");
        reading.Require(ranging.Initiators is not [], "ranging.initiators", "give at least one");
        reading.Require(
            ranging.Calibrate != true || !(ranging.Initiators ?? []).Intersect(scenario.Localization?.Anchors ?? []).Any(),
            "ranging.initiators",
            "with ranging.calibrate, anchors range only to each other");
    }
}
