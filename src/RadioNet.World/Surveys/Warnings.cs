using RadioNet.Core;
using RadioNet.Protocols.Uplink;
using RadioNet.Scenarios;
using RadioNet.Signal.Ofdm;
using RadioNet.World.Phys;
using RadioNet.World.Propagation;

namespace RadioNet.World.Surveys;

/// <summary>What in a valid scenario would spoil its result.</summary>
internal static class Warnings
{
    // Three spreads hold 95% of an exponential profile's power.
    private const int SpreadsThatMatter = 3;

    private const double JmtmceCfoLimit = 0.01;
    private const double CrowdedLoad = 0.5;
    private const int MostNamed = 10;

    /// <summary>Those that need no look at the links, and so cost nothing.</summary>
    public static IEnumerable<string> OfSettings(Scenario scenario)
    {
        var (radio, spread) = (scenario.Radio, scenario.Channel.Multipath.RmsSpread);
        var phy = PhyCatalogue.For(radio);
        var prefix = phy.Equalizer.Latest;
        if (phy.Facts.IsOfdm && spread * SpreadsThatMatter > prefix)
        {
            yield return $"The delay spread, {spread.Nanoseconds:0} ns RMS, "
                + $"reaches beyond the cyclic prefix of {prefix.Nanoseconds:0} ns: "
                + "symbols overlap, and errors will not fall with SNR.";
        }

        var (floor, noise) = (scenario.Channel.InterferenceFloor.Dbm, LinkBudget.NoiseOf(radio).Dbm);
        if (scenario.Channel.Snr is null && floor > Math.Min(noise, radio.Sensitivity.Dbm))
        {
            yield return $"The interference floor of {floor:0} dBm is above the noise ({noise:0} dBm) or the sensitivity: "
                + "frames that matter have no effect. Lower channel.interference_floor.";
        }

        var cfo = LargestCarrierOffset(scenario);
        if (phy.Facts.CarrierOffsetRange is { Hertz: var range } && cfo.Hertz > range)
        {
            yield return $"The carrier offset may reach {cfo.Hertz / 1e3:0} kHz, "
                + $"beyond the {range / 1e3:0} kHz that the receiver "
                + "can estimate: frames between such radios are lost.";
        }

        var spacings = cfo.Hertz * Numerology.FftSize / radio.SampleRate.Hertz;
        if (scenario.Uplink?.Estimator == UplinkEstimatorKind.Jmtmce && spacings > JmtmceCfoLimit)
        {
            yield return $"The carrier offset may reach {spacings:0.###} subcarrier spacings, "
                + $"and jmtmce fails beyond {JmtmceCfoLimit}: "
                + "use uplink.estimator: joint unless that is what you study.";
        }

        foreach (var warning in FrontEndWarnings.Of(scenario))
        {
            yield return warning;
        }
    }

    public static IEnumerable<string> OfNetwork(Site site, Connectivity connectivity, Workload workload)
    {
        var scenario = site.Scenario;
        if (connectivity.CutOff is { Count: > 0 } cutOff)
        {
            var named = string.Join(", ", cutOff.Take(MostNamed).Select(radio => scenario.Radios[radio.Index].Id));
            var more = cutOff.Count > MostNamed ? " and more" : "";
            var goal = ProtocolNeeds.IsKnownToBeRootless(scenario)
                ? $"radio {scenario.Radios[scenario.Sync.Root.Index].Id}"
                : "the root";
            yield return $"{cutOff.Count} of {scenario.Radios.Count} radios have no path to {goal}: {named}{more}.";
        }

        if (ProtocolNeeds.Settling(site, connectivity.Depth) is var (needed, hops) && scenario.Warmup.Seconds < needed)
        {
            yield return $"The warm-up of {scenario.Warmup} is shorter than "
                + $"the {needed:0.#} s or so that {scenario.Sync.Protocol} needs to settle "
                + $"over {hops} {(hops == 1 ? "hop" : "hops")}: "
                + "the statistics may include the start.";
        }

        var longest = PhyCatalogue.For(scenario.Radio).Facts.LongestLink.Metres;
        if (connectivity.LongestLink is (var one, var other, var length) && length.Metres > longest)
        {
            yield return $"The link from {scenario.Radios[one.Index].Id} to {scenario.Radios[other.Index].Id} is "
                + $"{length.Metres:0} m long, a round trip of {2 * length.FlightTime.Seconds * 1e6:0.#} µs. "
                + $"The MAC leaves flight time out of its slots and ACK timeout, so beyond {longest} m "
                + "it gives too few collisions and retries.";
        }

        foreach (var warning in workload.Uwb?.Warnings() ?? [])
        {
            yield return warning;
        }

        if (workload.ProtocolLoad > CrowdedLoad)
        {
            yield return $"The protocols alone need about {workload.ProtocolLoad:0%} of the air around a typical radio: "
                + "expect collisions and missed rounds, or lengthen the intervals.";
        }
    }

    private static Frequency LargestCarrierOffset(Scenario scenario)
    {
        var clocks = scenario.Radios.Select(radio => radio.Settings.Clock).ToList();
        var fastest = clocks.Max(clock => clock.Skew?.Fraction ?? clock.Tolerance.Fraction);
        var slowest = clocks.Min(clock => clock.Skew?.Fraction ?? -clock.Tolerance.Fraction);
        return new Frequency((fastest - slowest) * scenario.Radio.Carrier.Hertz);
    }
}
