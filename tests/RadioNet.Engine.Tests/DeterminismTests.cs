namespace RadioNet.Engine.Tests;

public class DeterminismTests
{
    private const string Busy = """
        duration: 1.5s
        layout: {random: {count: 60, width: 160m, depth: 60m}}
        radio: {tx_power: 3dBm}
        channel: {path_loss: {shadowing: 3dB}}
        traffic: {rate: 20Hz, size: 300B}
        sync: {interval: 100ms}
        events: [{at: 600ms, fail: 5}, {at: 800ms, recover: 5}, {at: 700ms, jump: 9, by: 1ms}]
        """;

    [Theory]
    [InlineData("seed=1")]
    [InlineData("radio.mac={access: tdma, slots: 12, slot: 1ms}")]
    [InlineData("radio.delays={send: {min: 1us}, reception: {min: 5us}, receive: {min: 1us}}")]
    [InlineData("mobility={random_waypoint: {speed: 30m/s}}")]
    [InlineData("radio.sample_rate=10MHz")]
    [InlineData("sync={protocol: ftsp, interval: 20ms}")]
    public async Task Threads_and_nodes_change_nothing(string variation)
    {
        var scenario = Runs.Parse(Busy, variation);
        var alone = await scenario.RunAsync(threads: 1);

        foreach (var (threads, nodes, tileRadios) in new[] { (2, 1, 60), (1, 2, 30), (2, 5, 6) })
        {
            var split = await scenario.RunAsync(threads, nodes, tileRadios);
            Assert.Equal(alone.Summary.Fingerprint, split.Summary.Fingerprint);
            Assert.Equal(nodes > 1, split["performance.border_transmissions"] > 0);
        }
    }

    [Fact]
    public async Task Simultaneous_transmissions_have_one_order()
    {
        // Equal clocks and no random host delay: every radio starts in the same picosecond, again and again.
        var scenario = Runs.Parse("""
            duration: 300ms
            layout: {ring: {count: 8, radius: 5m}}
            radio:
              clock: {model: ideal, skew: 0ppm, offset: 0s}
              delays: {send: {tail: 0s}, reception: {tail: 0s}, receive: {tail: 0s}}
            traffic: {rate: saturated, size: 100B}
            sync: {interval: 20ms}
            """);

        var runs = await Task.WhenAll(
            scenario.RunAsync(1, 1), scenario.RunAsync(2, 1), scenario.RunAsync(2, 3), scenario.RunAsync(2, 12));

        Assert.True(runs[0]["mac.retries"] > 100);
        Assert.Single(runs.Select(run => run.Summary.Fingerprint).Distinct());
    }

    [Fact]
    public async Task Another_seed_gives_another_result_and_keeping_samples_does_not()
    {
        const string Small = "{duration: 2s, layout: {line: {count: 3, spacing: 10m}}}";
        var plain = (await Runs.Parse(Small).RunAsync()).Summary.Fingerprint;

        Assert.NotEqual(plain, (await Runs.Parse(Small, "seed=2").RunAsync()).Summary.Fingerprint);
        Assert.Equal(
            plain, (await Runs.Parse(Small, "output={tables: false, pcap: true, iq: [1]}").RunAsync()).Summary.Fingerprint);
    }
}
