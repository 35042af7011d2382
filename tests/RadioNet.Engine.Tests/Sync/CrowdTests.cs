namespace RadioNet.Engine.Tests.Sync;

public class CrowdTests
{
    // At this interval 65 neighbours silence a radio. The range is 25 m, so only the bridge hears the outpost.
    private const string Crowd = """
        duration: 2s
        warmup: 1.5s
        layout: {grid: {rows: 10, columns: 12, spacing: 0.3m}}
        radios: {bridge: {position: [20, 0]}, outpost: {position: [40, 0]}}
        channel: {multipath: none}
        sync: {root: 1, interval: 250ms}
        """;

    [Fact]
    public async Task A_radio_behind_the_only_bridge_is_found_before_it_would_ask()
    {
        // It would ask after six intervals at the earliest, and then still need two comparisons.
        var run = await Runs.Parse(Crowd, "duration=1.5s", "warmup=1s").RunAsync();

        Assert.Contains(run.SyncErrors, probe => probe.Radio == 121);
    }

    [Fact]
    public async Task A_silent_crowd_answers_a_late_joiner()
    {
        var run = await Runs.Parse(Crowd, "duration=3s", "events=[{at: 2s, join: 60}]").RunAsync();

        Assert.Equal(122, run["sync.synchronized"]);
    }

    [Fact]
    public async Task A_crowd_agrees_on_a_new_root()
    {
        var run = await Runs.Parse(Crowd, "duration=6s", "events=[{at: 2s, fail: 1}]").RunAsync();

        Assert.Equal(121, run["sync.synchronized"]);
    }
}
