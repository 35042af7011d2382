using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World;

namespace RadioNet.Engine.Tests.Sync;

public class RealSiteTests
{
    [Theory]
    [InlineData("intel-lab/mote_locs.txt", "0dBm", 54)]
    [InlineData("iotlab/grenoble.csv", "0dBm", 250)]
    [InlineData("iotlab/lille.json", "0dBm", 232)]
    [InlineData("cooja/collect-tree-sparse-lossy.csc", "15dBm", 25)]
    public async Task Public_layouts_load_as_they_are_and_synchronize(string layout, string power, int radios)
    {
        var file = Repository.Reference($"data/{layout}");

        var run = await Runs.Parse($"{{duration: 15s, warmup: 10s, layout: {{file: '{file}'}}, radio: {{tx_power: {power}}}}}")
            .RunAsync();

        Assert.Equal([radios, radios], [run["radios"], run["sync.synchronized"]]);
        Assert.InRange(run["sync.rms_ns"], 0.1, 3);
    }

    [Fact]
    public async Task Over_a_measured_day_the_error_follows_the_rate_of_temperature_change()
    {
        var scenario = Runs.Reference(
            "intel-lab",
            "duration=86400s",
            "warmup=300s",
            "sync.interval=30s",
            "radio.clock.model=tuning-fork",
            "environment.temperature.file=../data/intel-lab/temperature.csv");

        var run = await scenario.RunAsync(threads: 2);

        // Hour by hour: the RMS error, and the RMS change in an interval of each crystal's skew against the root's.
        var site = new Site(scenario);
        LocalTime Reading(RadioAddress radio, int step) =>
            site.CounterOf(radio).At(TrueTime.Start + Duration.FromSeconds(30 * step)).Local;
        double SkewAt(RadioAddress radio, int step) => ((Reading(radio, step + 1) - Reading(radio, step)).Seconds / 30) - 1;
        double SkewStep(RadioAddress radio, int step) => SkewAt(radio, step + 1) - SkewAt(radio, step);
        var heat = Enumerable.Range(0, (24 * 120) - 1).GroupBy(step => step / 120).Select(hour => hour
            .SelectMany(step => site.Radios.Select(radio => SkewStep(radio, step) - SkewStep(scenario.Sync.Root, step)))
            .Rms());
        var error = run.SyncErrors
            .Where(probe => probe.Seconds is > 300 and < 86_400)
            .GroupBy(probe => (int)(probe.Seconds / 3600))
            .Select(hour => hour.Select(probe => probe.ErrorNs).Rms());

        Assert.Equal(54, run["sync.synchronized"]);
        Assert.NotEmpty(scenario.Notices);
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(heat, error), 0.9, 1);
    }
}
