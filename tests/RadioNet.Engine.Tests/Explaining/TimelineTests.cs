using RadioNet.Results.Pages;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Explaining;

public class TimelineTests
{
    // The two ends cannot hear each other, so their frames collide in the middle.
    private const string Hidden = """
        duration: 4s
        warmup: 2s
        layout: {line: {count: 3, spacing: 20m}}
        channel: {multipath: none}
        traffic: {rate: 100Hz, to: 2}
        sync: {interval: 500ms}
        """;

    [Fact]
    public async Task The_episodes_are_what_the_MAC_counted()
    {
        var run = await Explained.RunAsync(
            Runs.Parse(Hidden, "duration=1s", "warmup=0s", "sync.interval=10s", "sync.protocol=tpsn"));

        var counts = run.Episodes.CountBy(episode => episode.Kind).ToDictionary();
        Assert.Equal(run.Summary["mac.sent"], counts[EpisodeKind.Sent], 1.0);
        Assert.Equal(run.Summary["mac.retries"], counts[EpisodeKind.Retried], 1.0);
        Assert.InRange(counts[EpisodeKind.Collided], counts[EpisodeKind.Retried], counts[EpisodeKind.Retried] * 2);
        Assert.Equal(counts[EpisodeKind.Sent] + counts[EpisodeKind.Retried], counts[EpisodeKind.Waited]);
    }

    [Fact]
    public async Task Sleep_lasts_as_long_as_the_energy_meter_says()
    {
        var run = await Explained.RunAsync(
            Planted.With("radio={hardware: cc2420}", "sync.protocol=glossy", "duration=6s", "warmup=0s"));

        var slept = run.Episodes.Where(episode => episode.Kind == EpisodeKind.Slept)
            .Sum(each => (each.Until - each.From).Seconds);
        Assert.Equal(1 - run.Summary["energy.duty_cycle"], slept / (6 * Planted.Radios), 0.01);
        Assert.True(slept > 6);
    }

    [Fact]
    public async Task The_account_and_the_timeline_are_the_same_in_any_regions()
    {
        static string Told(Explained run) => string.Join('\n', [
            .. run.Findings.All.SelectMany(told => told.Rows.SelectMany(row => row).Append(told.Lead)),
            .. run.Findings.Timelines().Select(chart => PlotlyFigure.Of(chart).ToJsonString())]);

        var whole = Told(await Explained.RunAsync(Runs.Parse(Hidden)));
        var split = Told(await Explained.RunAsync(Runs.Parse(Hidden), threads: 2, nodes: 3));

        Assert.Equal(whole, split);
        Assert.All(["Sent", "Waited", "Collided", "Retried"], name => Assert.Contains(name, whole, StringComparison.Ordinal));
    }
}
