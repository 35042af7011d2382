using RadioNet.Scenarios.Hardware;
using RadioNet.Scenarios.Model;

namespace RadioNet.Scenarios.Tests.Hardware;

public class DrawTests
{
    private const int Count = 10_000;
    private const string Many = "layout: {line: {count: 10000, spacing: 1m}}\n";
    private const string Delayed = Given.Line + "radio: {front_end: {tx_delay: {normal: [1ns, 2ns]}}}\n";

    // A uniform's deviation is its width over √12.
    [Theory]
    [InlineData("front_end.tx_delay", "{normal: [-1ns, 2ns]}", -1e-9, 2e-9)]
    [InlineData("clock.skew", "{uniform: [0ppm, 12ppm]}", 6e-6, 3.4641e-6)]
    [InlineData("tx_power", "{normal: [5dBm, 2dB]}", 5, 2)]
    [InlineData("tx_power", "{normal: [5dBm, 2dBm]}", 5, 2)]
    [InlineData("clock.noise.white", "{normal: [2e-19, 1e-20]}", 2e-19, 1e-20)]
    [InlineData("antennas", "{uniform: [1, 4]}", 2.5, 1.118)]
    public void Draws_have_the_mean_and_deviation_that_were_asked_for(string key, string given, double mean, double deviation)
    {
        var scenario = Given.Yaml(Many, $"radio.{key}={given}");

        AssertMoments(mean, deviation, Values(scenario, key));
        Assert.Empty(scenario.Notices);
    }

    [Theory]
    [InlineData("{normal: [600mW, 100mW]}", 100)]
    [InlineData("{uniform: [0.3W, 900mW]}", 173.2)]
    public void A_power_in_watts_varies_in_watts(string given, double deviation)
    {
        var radios = Given.Yaml(Many, $"radio.consumption.transmit={given}").Radios;

        AssertMoments(600, deviation, [.. radios.Select(radio => radio.Settings.Consumption.Transmit.Milliwatts)]);
        Assert.Equal(600, radios[0].Settings.Nominal.Consumption.Transmit.Milliwatts, 1e-9);
    }

    [Fact]
    public void Every_number_of_a_radio_can_be_drawn_but_the_common_ones()
    {
        var paths = Binding.Shape.SectionOf(typeof(RadioSettings)).Paths().ToList();
        string[] undrawn =
        [
            "phy", "carrier", "sample_rate", "clock.model", "clock.replay.file", "clock.replay.nominal", "clock.replay.interval",
            "clock.replay.data", "clock.replay.column", "clock.replay.unit", "clock.replay.source", "clock.replay.wrap",
            "mac.access", "mac.priority", "mac.slot", "mac.slots", "timestamp.layer", "hardware", "channel", "timer.rate",
            "timer.fast", "crystal.model", "crystal.tolerance", "crystal.skew", "mac.busy_if", "mac.windows", "mac.join_time",
            "mac.schedule", "mac.hopping", "uwb.channel", "uwb.prf", "uwb.preamble", "uwb.data_rate", "timer.sends_on_ticks",
            "timer.bits", "timestamp.bias",
        ];
        var leaves = paths.Where(path => !paths.Any(other => other.StartsWith($"{path}.", StringComparison.Ordinal)));

        Assert.All(leaves.Except(undrawn), key =>
        {
            var (least, most) = Figure.Named(key).Scalar.Range.Value;
            var given = $"{{uniform: [{(key == "delays.reception.min" ? "5us" : least)}, {most}]}}";
            Assert.True(Values(Given.Yaml(Given.Line, $"radio.{key}={given}"), key).Distinct().Count() > 1, key);
        });
    }

    [Fact]
    public void A_draw_outside_the_limits_is_repeated_with_a_notice()
    {
        var scenario = Given.Yaml(Many, "radio.timestamp.jitter={normal: [0us, 1us]}");

        // What is left is half-normal; clipping would give half this mean.
        AssertMoments(1e-6 * Math.Sqrt(2 / Math.PI), 1e-6 * Math.Sqrt(1 - (2 / Math.PI)), Values(scenario, "timestamp.jitter"));
        Assert.Contains("radio.timestamp.jitter: 50% of the draws", Assert.Single(scenario.Notices));
    }

    [Fact]
    public void Draws_keep_the_limits_that_other_keys_set()
    {
        var scenario = Given.Yaml(
            Many,
            "radio.mac={slot: 1ms, guard: {normal: [900us, 100us]}}",
            "radio.delays.reception.min={normal: [6us, 1us]}",
            "classes.slotted={share: 0.5, mac: {access: tdma}}");
        double LongestGuard(string name) =>
            scenario.Radios.Where(radio => radio.Class == name).Max(radio => radio.Settings.Mac.Guard.Seconds);

        Assert.InRange(LongestGuard("slotted"), 0.99e-3, 1e-3 - 1e-12);
        Assert.True(LongestGuard(null) > 1e-3);
        Assert.InRange(Values(scenario, "delays.reception.min").Min(), 5e-6, 5.1e-6);
        Assert.Equal(2, scenario.Notices.Count(notice => notice.Contains("15.9% of the draws")));
    }

    [Fact]
    public void A_draw_depends_only_on_the_seed_the_key_and_the_radio()
    {
        static double[] Delays(string yaml, params string[] changes) => Values(Given.Yaml(yaml, changes), "front_end.tx_delay");
        var alone = Delays(Delayed);
        var both = Given.Yaml(Delayed, "radio.front_end={rx_delay: {normal: [1ns, 2ns]}, tx_delay: {normal: [1ns, 2ns]}}");

        Assert.Equal(alone, Values(both, "front_end.tx_delay"));
        Assert.Empty(alone.Intersect(Values(both, "front_end.rx_delay")));
        Assert.Equal(alone, Delays(Given.Line + "classes: {all: {share: 1, front_end: {tx_delay: {normal: [1ns, 2ns]}}}}"));
        Assert.Equal(
            [alone[4], alone[1]], Delays(Delayed, "layout=null", "radios={5: {position: [0, 0]}, 2: {position: [1, 0]}}"));
        Assert.Empty(alone.Intersect(Delays(Delayed, "seed=2")));
    }

    [Theory]
    [InlineData("radio.front_end.tx_delay=3ns", 3)]
    [InlineData("radio.front_end.tx_delay.normal.1=0ns", 1)]
    [InlineData("radio.front_end.tx_delay.uniform=[4ns, 4ns]", 4)]
    [InlineData("radios.1.front_end.tx_delay=1ns", 1)]
    [InlineData("classes.first={ids: 1, front_end: {tx_delay: -2ns}}", -2)]
    public void An_option_or_a_higher_layer_changes_or_ends_a_draw(string change, double nanoseconds) =>
        Assert.Equal(nanoseconds, Given.Yaml(Delayed, change).Radios[0].Settings.FrontEnd.TxDelay.Nanoseconds, 1e-9);

    [Fact]
    public void Units_share_their_nominal_settings_and_whatever_they_do_not_draw()
    {
        var scenario = Given.Yaml(Delayed);

        Assert.Equal(1000, scenario.Radio.FrontEnd.TxDelay.Picoseconds);
        Assert.All(scenario.Radios, radio =>
        {
            Assert.Same(scenario.Radio, radio.Settings.Nominal);
            Assert.Same(scenario.Radio.Clock, radio.Settings.Clock);
        });
    }

    [Theory]
    [InlineData("radio: {carrier: {normal: [2GHz, 1kHz]}}", "all radios of a run share it")]
    [InlineData("radios: {1: {sample_rate: {uniform: [5MHz, 9MHz]}}}", "all radios of a run share it")]
    [InlineData("radio: {mac: {slot: {uniform: [1ms, 2ms]}}}", "must agree on the schedule")]
    [InlineData("radio: {clock: {model: {uniform: [xo, tcxo]}}}", "use classes")]
    [InlineData("radio: {clock: {replay: {file: a, interval: {uniform: [1s, 2s]}}}}", "a measured log")]
    [InlineData("sync: {interval: {normal: [1s, 1ms]}}", "only the figures of a radio")]
    [InlineData("radio: {tx_power: {norml: [0dBm, 1dB]}}", "did you mean 'normal'?")]
    [InlineData("radio: {tx_power: {normal: [0dBm, 1dB], uniform: [0dBm, 1dBm]}}", "expected a single value, {normal")]
    [InlineData("radio: {tx_power: {normal: 1dB}}", "two values: [mean, deviation]")]
    [InlineData("radio: {tx_power: {normal: [0dBm, -1dB]}}", "is negative")]
    [InlineData("radio: {tx_power: {normal: [0dBm, 1]}}", "needs a unit: dB")]
    [InlineData("radio: {tx_power: {uniform: [0dBm, 2mW]}}", "give both ends in dBm")]
    [InlineData("radio: {tx_power: {uniform: [2dBm, 1dBm]}}", "is above the high end")]
    [InlineData("radio: {noise_figure: {uniform: [-1dB, 1dB]}}", "outside the limits, 0dB to 100dB")]
    [InlineData("radio: {front_end: {tx_delay: {normal: [0ns, 1s]}}}", "narrow the distribution")]
    [InlineData("radio: {delays: {reception: {min: {uniform: [4us, 8us]}}}}", "25% of the draws fall outside the limits, 5us")]
    [InlineData("radio: {delays: {reception: {min: {normal: [4us, 0us]}}}}", "at least 5us")]
    public void A_bad_distribution_is_refused_once_with_its_line(string yaml, string cause) =>
        Given.AssertRefused(() => Given.Yaml(Given.Line + yaml), 2, cause);

    private static double[] Values(Scenario scenario, string key) =>
        [.. scenario.Radios.Select(radio => Figure.Named(key).NumberIn(radio.Settings).Value)];

    /// <summary>To four standard errors of the mean. A deviation's own is smaller for all these distributions.</summary>
    private static void AssertMoments(double mean, double deviation, double[] values)
    {
        var (tolerance, average) = (4 * deviation / Math.Sqrt(Count), values.Average());
        Assert.Equal(mean, average, tolerance);
        Assert.Equal(deviation, Math.Sqrt(values.Average(value => Math.Pow(value - average, 2))), tolerance);
    }
}
