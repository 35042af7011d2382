using RadioNet.Protocols;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Model;
using RadioNet.Signal.Uwb;

namespace RadioNet.Scenarios.Loading;

/// <summary>Refuses a UWB frame format that the standard does not have.</summary>
internal sealed class UwbChecks(Scenario scenario, Reading reading)
{
    // So that 6.8Mb/s passes for 6.81Mb/s.
    private const double RateTolerance = 0.02;

    private static readonly string PhyName = ScalarShapes.NameOf(Phy.Ieee802154Hrp);

    public void Run()
    {
        if (scenario.Radio is not { Uwb: { } uwb } radio || !reading.IsSound("radio.phy"))
        {
            return;
        }

        if (radio.Phy != Phy.Ieee802154Hrp)
        {
            reading.Require(false, "radio.uwb", CrossChecks.WrongPhy("it", Phy.Ieee802154Hrp, radio.Phy));
            return;
        }

        reading.Require(radio.SampleRate == HrpFormat.SampleRate, "radio.sample_rate", $"{PhyName} samples at 998.4MHz");
        reading.Require(
            uwb.Channel is not { } channel || UwbSettings.Carriers.ContainsKey(channel),
            "radio.uwb.channel",
            $"use {Wording.List(UwbSettings.Carriers.Keys.Select(number => $"{number}"))}, or set radio.carrier");
        reading.Require(uwb.Prf == UwbSettings.LowPrf || uwb.Prf == UwbSettings.HighPrf, "radio.uwb.prf", "use 16MHz or 64MHz");
        reading.Require(
            Math.Abs((uwb.DataRate / uwb.Rate.Megabits) - 1) < RateTolerance,
            "radio.uwb.data_rate",
            "use 110kb/s, 850kb/s or 6.81Mb/s");
    }
}
