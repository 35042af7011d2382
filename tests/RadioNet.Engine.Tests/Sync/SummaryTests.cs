using RadioNet.World.Surveys;

namespace RadioNet.Engine.Tests.Sync;

public class SummaryTests
{
    // Each radio hears only the next.
    private const string Line = """
        duration: 60s
        layout: {line: {count: 9, spacing: 20m}}
        channel: {multipath: none}
        sync: {root: 1}
        """;

    [Fact]
    public async Task A_clock_that_runs_free_has_the_bias_and_scatter_of_a_ramp()
    {
        var run = await Runs.Parse("""
            duration: 100s
            warmup: 0s
            radio: {clock: {model: ocxo, skew: 0ppm, offset: 0s}}
            radios: {a: {position: [0, 0]}, b: {position: [5, 0], clock: {skew: 1ppm, offset: 1h}}}
            sync: {protocol: none, root: a}
            """).RunAsync();

        // The bias has six digits. A ramp of 100 µs has a deviation of 100/√12. Probes are 0.37% of it apart.
        Assert.Equal(3600e9, run["sync.bias_ns"], 1e7);
        Assert.Equal(100e3 / Math.Sqrt(12), run["sync.scatter_ns"], 370.0);
    }

    [Fact]
    public async Task Bias_and_scatter_are_those_of_the_probes()
    {
        var run = await Runs.Parse(Line, "sync.protocol=pulsesync").RunAsync();

        var radios = run.SyncErrors.Where(probe => probe.Seconds >= 15).GroupBy(probe => probe.Radio, probe => probe.ErrorNs);
        var residuals = radios.SelectMany(errors => errors.Select(error => error - errors.Average()));
        Assert.Equal(radios.Select(errors => errors.Average()).Rms(), run["sync.bias_ns"], 1e-3);
        Assert.Equal(residuals.Rms(), run["sync.scatter_ns"], 1e-3);
    }

    [Theory]
    [InlineData("tr-ts")]
    [InlineData("tpsn")]
    [InlineData("pulsesync")]
    public async Task A_healthy_run_settles_within_its_warm_up_and_has_no_warning(string protocol)
    {
        var run = await Runs.Parse(Line, $"sync.protocol={protocol}", "events=[{at: 30s, jump: 4, by: 1ms}]").RunAsync();

        Assert.InRange(run["sync.settled_s"], 0, 15);
        Assert.Empty(run.Summary.Warnings);
    }

    [Fact]
    public async Task A_run_keeps_the_warnings_of_check_and_adds_when_it_settled()
    {
        var scenario = Runs.Parse(Line, "sync.protocol=ftsp");
        var run = await scenario.RunAsync();

        var lastJoined = run.SyncErrors.CountBy(probe => probe.Seconds).First(probe => probe.Value == 8).Key;
        Assert.Equal(lastJoined, run["sync.settled_s"], 0.37);
        Assert.Collection(
            run.Summary.Warnings,
            warning => Assert.Equal(Assert.Single(Survey.Of(scenario).Warnings), warning),
            warning => Assert.Contains("after the warm-up of 15s", warning));
        Assert.Equal(run.Summary.Warnings, (await scenario.RunAsync(threads: 2, nodes: 3)).Summary.Warnings);
    }

    [Fact]
    public async Task A_jump_late_in_the_warm_up_puts_settling_off()
    {
        var run = await Runs.Parse(Line, "sync.protocol=pulsesync", "events=[{at: 14.5s, jump: 4, by: 1ms}]").RunAsync();

        // Eight rounds renew the table.
        Assert.InRange(run["sync.settled_s"], 21.5, 24);
        Assert.Contains(run.Summary.Warnings, warning => warning.Contains("after the warm-up", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_run_that_ends_while_time_is_spreading_has_not_settled()
    {
        var run = await Runs.Parse(Line, "sync.protocol=ftsp", "layout.line.count=40").RunAsync();

        Assert.Equal(double.NaN, run["sync.settled_s"]);
        Assert.Contains(run.Summary.Warnings, warning => warning.Contains("had not settled", StringComparison.Ordinal));
    }
}
