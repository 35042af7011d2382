using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Glossy;

public class FloodAccuracyTests
{
    private static readonly double FlightNs = new Length(150).FlightTime.Nanoseconds;

    [Fact]
    public async Task On_a_line_the_flight_times_add_up_and_the_scatter_grows_with_the_root_of_the_hops()
    {
        // Each hop rounds to its own 250 ns samples, which 2 ppm move well apart from one flood to the next.
        var roundingNs = 250 / Math.Sqrt(12);
        var run = await Floods.Line(
            10, "duration=150s", "radio.clock.tolerance=2ppm", "radio.tx_power=5dBm", "radio.sensitivity=-90dBm",
            "sync.parameters.transmissions=1").RunAsync();

        foreach (var hops in (int[])[1, 4, 9])
        {
            // Over 150 floods a deviation is known to 6%, and the mean to 6 ns × √hops. Skew adds up to 8 ns a slot.
            var errors = run.FloodErrorsNs(hops);
            Assert.Equal(-hops * FlightNs, errors.Mean(), tolerance: 20 * hops);
            Assert.InRange(errors.StandardDeviation() / (roundingNs * Math.Sqrt(hops)), 0.8, 1.2);
        }

        Assert.Equal(9, run["sync.max_hops"]);
    }

    [Fact]
    public async Task A_calibrated_hop_delay_takes_the_flights_and_front_ends_out()
    {
        var run = await Floods.Line(5, "radio.front_end.rx_delay=1us", "sync.parameters.hop_delay=1.5us").RunAsync();

        // Of 6 µs, rounding and 20 ppm over three slots leave a few hundred nanoseconds.
        Assert.InRange(run.FloodErrorsNs(4).Mean(), -300, 300);
    }

    [Fact]
    public async Task On_Grenobles_links_99_percent_of_floods_arrive_within_a_microsecond()
    {
        var run = await Floods.Grenoble("hardware: cc2420", "seed=501", "duration=7.5s").RunAsync();

        Assert.Equal(90, run["sync.synchronized"]);
        Assert.Equal(8 * 89, run.Metric("flood_arrived").Count());
        Assert.InRange(run.Metric("flood_arrived").Average(flood => flood.Value), 0.99, 1);
        Assert.InRange(run.All<Exchange>().Average(exchange => Math.Abs(exchange.ErrorNs)), 0, 1000);
    }

    [Fact]
    public async Task Regions_and_threads_leave_one_fingerprint()
    {
        var scenario = Runs.Parse(File.ReadAllText(Repository.PathOf("topologies/glossy.yaml")), "duration=3.5s", "warmup=3s");

        var (whole, split) = (await scenario.RunAsync(), await scenario.RunAsync(threads: 2, nodes: 2));

        Assert.True(split["performance.border_transmissions"] > 0);
        Assert.Equal((string)whole.Summary.Content["fingerprint"], (string)split.Summary.Content["fingerprint"]);
    }
}
