namespace RadioNet.Engine.Tests.Sync;

/// <summary>The expected times are read off the probes, as a user would read them off sync.csv.</summary>
public class RecoveryTimeTests
{
    [Theory]
    [InlineData("seed=8")]
    [InlineData("seed=9")]
    [InlineData("sync.protocol=pulsesync")]
    public async Task A_partition_has_healed_when_all_radios_follow_one_root_again(string change)
    {
        var run = await Runs.Reference("partition", change).RunAsync();

        Assert.InRange(WholeFrom(run), 60, 100);
        Assert.Equal(WholeFrom(run) - 20, RecoveryOf(run, 0), 3);
        Assert.Equal(WholeFrom(run) - 60, RecoveryOf(run, 1), 3);
    }

    [Theory]
    [InlineData("[{at: 20s, fail: 3}, {at: 60s, recover: 3}]", 1)]
    [InlineData("[{at: 60s, join: 3}]", 0)]
    public async Task A_bridge_has_recovered_only_when_the_radios_beyond_it_have(string events, int last)
    {
        // FTSP needs several seconds for each hop, so the bridge has time long before the far end.
        var run = await Runs.Reference("partition", "sync.protocol=ftsp", "duration=140s", $"events={events}").RunAsync();

        Assert.InRange(RecoveryOf(run, last), WholeFrom(run) - 60.001, 80);
    }

    [Fact]
    public async Task A_partition_that_outlasts_the_run_has_no_recovery_time()
    {
        // One second is too short for FTSP to cross five hops.
        var run = await Runs.Reference("partition", "sync.protocol=ftsp", "duration=61s").RunAsync();

        Assert.Equal(double.NaN, RecoveryOf(run, 1));
    }

    private static double RecoveryOf(Run run, int index) =>
        (double?)run.Summary.Content["sync"]["recoveries"][index]["recovery_s"] ?? double.NaN;

    private static double WholeFrom(Run run) =>
        run.SyncErrors.CountBy(probe => probe.Seconds).Reverse().TakeWhile(probe => probe.Value == 8).Last().Key;
}
