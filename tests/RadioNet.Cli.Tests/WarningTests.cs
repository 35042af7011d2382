using RadioNet.Cli.Tests.Observing;

namespace RadioNet.Cli.Tests;

public class WarningTests
{
    private const string LongLink = """
        duration: 2s
        radios: {"<b>near</b>": {position: [0, 0]}, "{far}": {position: [4800, 0]}}
        radio: {tx_power: 45dBm}
        channel: {multipath: none, path_loss: {exponent: 2}}
        sync: {protocol: none}
        """;

    private const string Warning = "The link from <b>near</b> to {far} is 4800 m long";

    [Theory]
    [InlineData("--threads", "1")]
    [InlineData("--nodes", "2")]
    public async Task A_run_prints_the_warnings_of_check_and_keeps_them_as_text(string option, string count)
    {
        using var run = new RunFolder(LongLink);

        var outcome = (await run.RunAsync("--quiet", option, count)).Expect(0);

        var warning = (string)Assert.Single(run.Summary["warnings"].AsArray());
        Assert.StartsWith(Warning, warning);
        Assert.Equal($"Warning: {warning}\n", outcome.Error);
        Assert.Contains($"Warning: {warning}", (await Tool.RunAsync("check", run.PathOf("scenario.yaml"))).Output);
        Assert.Contains("<li>The link from &lt;b&gt;near&lt;/b&gt; to {far}", File.ReadAllText(run.PathOf("report.html")));
    }

    [Fact]
    public async Task A_sweep_gives_like_warnings_once_with_their_count()
    {
        using var folder = new ScratchFolder();
        string[] sweep = ["sweep", folder.Write("s.yaml", LongLink), "--seeds", "2", "--quiet", "--out", folder.PathOf("out")];
        const string Places = "radios.\"{far}\".position=[9, 0],[4800, 0],[900, 0]";

        var outcome = (await Tool.RunAsync([.. sweep, "--vary", Places])).Expect(0);

        var line = Assert.Single(outcome.Error.TrimEnd().Split('\n'));
        Assert.StartsWith("Warning: In 4 of 6 runs", line);
        Assert.Contains(Warning, line);
        Assert.Contains("<li>In 4 of 6 runs", File.ReadAllText(folder.PathOf("out/sweep.html")));
    }

    [Fact]
    public async Task Without_a_protocol_nothing_is_called_synchronized()
    {
        using var run = new RunFolder("""
            duration: 5s
            layout: {line: {count: 3, spacing: 5m}}
            sync: {protocol: none}
            events: [{at: 3s, fail: 3}]
            """);

        var outcome = (await run.RunAsync()).Expect(0);

        var report = File.ReadAllText(run.PathOf("report.html"));
        var shown = outcome.Output + outcome.Error + report[..report.IndexOf("<script>", StringComparison.Ordinal)];
        Assert.DoesNotMatch("(?i)synchroniz|network time|availability", shown);
        var sync = run.Summary["sync"].AsObject();
        Assert.Equal([0, 2, 0], [(double)sync["synchronized"], (double)sync["unsynchronized"], (double)sync["availability"]]);
        Assert.All(["settled_s", "recovery_s"], key => Assert.True(sync.ContainsKey(key) && sync[key] is null, key));

        // Counters start up to 1 s apart.
        Assert.InRange((double)sync["rms_ns"], 1e6, 1e9);
    }
}
