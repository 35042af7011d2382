using RadioNet.World.Surveys;

namespace RadioNet.Engine.Tests.FrontEnds;

public sealed class ImpairedRunTests
{
    private const string Four = """
        duration: 1s
        warmup: 0.5s
        layout: {line: {count: 4, spacing: 2m}}
        channel: {multipath: none, snr: 15dB}
        sync: {protocol: tpsn, interval: 100ms}
        """;

    private const string Varied =
        "radio.front_end={phase_noise: {uniform: [0.5deg, 1.5deg]}, tx_iq_gain: {normal: [0dB, 0.2dB]}, "
        + "rx_iq_phase: {normal: [0deg, 1deg]}, tx_dc_offset: -30dB, rx_dc_offset: -30dB, adc_bits: {uniform: [6, 10]}}";

    [Theory]
    [InlineData("ieee80211a")]
    [InlineData("ieee802154-hrp")]
    public async Task Impairments_change_a_run_alike_on_any_threads_and_regions(string phy)
    {
        var scenario = Runs.Parse(Four, $"radio.phy={phy}", Varied);

        var perfect = await Runs.Parse(Four, $"radio.phy={phy}").RunAsync();
        var alone = await scenario.RunAsync();
        var split = await scenario.RunAsync(threads: 2, nodes: 2);

        Assert.Equal(4, alone["sync.synchronized"]);
        Assert.Equal(alone.Summary.Fingerprint, split.Summary.Fingerprint);
        Assert.NotEqual(perfect.Summary.Fingerprint, alone.Summary.Fingerprint);
    }

    [Theory]
    [InlineData("{phase_noise: 3deg}", "does not allow for it")]
    [InlineData("{adc_bits: 2}", "-5 dB of its power")]
    [InlineData("{loop_bandwidth: 1MHz}", "without front_end.phase_noise")]
    [InlineData("{adc_back_off: 6dB}", "without front_end.adc_bits")]
    public void Keys_that_do_nothing_or_break_an_assumption_are_warned_of(string keys, string words) =>
        Assert.Contains(words, Assert.Single(FrontEndWarnings.Of(Runs.Parse(Four, $"radio.front_end={keys}"))));

    [Fact]
    public void A_realistic_front_end_gets_no_warning() => Assert.Empty(FrontEndWarnings.Of(Runs.Parse(Four, Varied)));
}
