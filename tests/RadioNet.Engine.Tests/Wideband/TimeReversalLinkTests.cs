using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Wideband;

public class TimeReversalLinkTests
{
    private const string Room = """
        duration: 0.5s
        warmup: 0s
        layout: {ring: {count: 5, radius: 4m}}
        radio: {phy: tr-wideband}
        channel: {multipath: uwb-cm1, snr: 20dB}
        tr_link: {interval: 100ms, back_off: 16}
        """;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task The_reference_scenario_loses_little_EVM_to_the_terminals_crystal(int seed)
    {
        Task<Run> At(string skew) =>
            Runs.Reference("tr-link", Runs.Set("seed", seed), "duration=1s", $"radios.terminal.clock.skew={skew}").RunAsync();

        var (exact, papers, ordinary) = (await At("0ppm"), await At("1.1ppm"), await At("20ppm"));

        Assert.Equal(exact["tr_link.evm_db"], papers["tr_link.evm_db"], 0.5);
        Assert.Equal(exact["tr_link.evm_db"], ordinary["tr_link.evm_db"], 1.5);
        Assert.All([exact, papers, ordinary], run =>
        {
            Assert.InRange(run["tr_link.frames"], 19, 20);
            Assert.Equal(0, run["tr_link.bit_error_rate"]);

            // One wrap of the pilots' phase is 29.6 kHz.
            Assert.InRange(run["tr_link.cfo_rms_hz"], 0, 30);
        });
    }

    [Theory]
    [InlineData("traffic={rate: 50Hz, size: 500B}")]
    [InlineData("radio.timestamp.layer=application")]
    public async Task Every_terminal_is_served_in_turn(string hardship)
    {
        var run = await Runs.Parse(Room, hardship).RunAsync();

        var served = run.All<FocusedFrame>().Where(frame => frame.Bits > 0 && frame.BitErrors == 0).CountBy(frame => frame.Radio)
            .ToList();
        Assert.Equal(4, served.Count);
        Assert.All(served, terminal => Assert.InRange(terminal.Value, 3, 5));
    }

    [Fact]
    public async Task A_probe_that_brings_no_frame_is_counted_as_lost()
    {
        var run = await Runs.Parse(Room, "events=[{at: 1us, fail: 1}]").RunAsync();

        Assert.Equal(0, run["tr_link.frames"]);
        Assert.InRange(run["tr_link.lost"], 16, 20);
    }

    [Fact]
    public async Task The_fingerprint_is_the_same_on_two_regions()
    {
        var scenario = Runs.Reference("tr-link", "duration=0.3s");

        var (whole, split) = (await scenario.RunAsync(), await scenario.RunAsync(threads: 2, nodes: 2));

        Assert.InRange(whole["tr_link.frames"], 5, 6);
        Assert.Equal(whole.Summary.Fingerprint, split.Summary.Fingerprint);
    }
}
