namespace RadioNet.Engine.Tests.Explaining;

public class PlantedCauseTests
{
    [Theory]
    [InlineData("transmit delay", 4)]
    [InlineData("noisy clock", 3)]
    [InlineData("weak link", 5)]
    [InlineData("driver stamps", 1)]
    public async Task The_cause_and_the_radio_are_named_and_the_advice_shrinks_the_error(string fault, int radio)
    {
        var (planting, cause) = Planted.Fault(fault, radio);
        string[] overrides = [.. planting, $"seed={700 + radio}"];

        var run = await Explained.RunAsync(Planted.With(overrides));
        var mended = await Planted.With([.. overrides, .. run.Findings.Sync.Remedy.Overrides]).RunAsync();

        Assert.Equal((cause, $"{radio}"), (run.Cause, run.Blamed));
        Assert.InRange(mended["sync.rms_ns"] / run.Summary["sync.rms_ns"], 0, 0.8);
    }

    [Theory]
    [InlineData("sync.link_delay", "sync.protocol=pulsesync", "sync.link_delay=0ns")]
    [InlineData("sync.servo", "sync.servo=offset-only")]
    [InlineData("radio.timestamp.jitter", "radio.timestamp.jitter=100ns")]
    [InlineData("radio.timer.fast", "radio.timer.rate=32768Hz")]
    public async Task Other_advice_names_its_key_and_helps(string key, params string[] overrides)
    {
        var run = await Explained.RunAsync(Planted.With(overrides));
        var advice = run.Findings.Sync.Remedy.Overrides;
        var mended = await Planted.With([.. overrides, .. advice]).RunAsync();

        Assert.StartsWith($"{key}=", Assert.Single(advice), StringComparison.Ordinal);
        Assert.InRange(mended["sync.rms_ns"] / run.Summary["sync.rms_ns"], 0, 0.8);
    }

    [Theory]
    [InlineData("radio.timestamp.layer=driver")]
    [InlineData("radios.a.timestamp.layer=driver", "radios.b.timestamp.layer=driver")]
    public async Task Advice_mends_both_ends_whose_delays_cancel(params string[] overrides)
    {
        const string Pair = """
            duration: 6s
            warmup: 3s
            radios: {a: {position: [0, 0]}, b: {position: [10, 0]}}
            """;

        var run = await Explained.RunAsync(Runs.Parse(Pair, overrides));
        var mended = await Runs.Parse(Pair, [.. overrides, .. run.Findings.Sync.Remedy.Overrides]).RunAsync();

        Assert.InRange(mended["sync.rms_ns"] / run.Summary["sync.rms_ns"], 0, 0.1);
    }
}
