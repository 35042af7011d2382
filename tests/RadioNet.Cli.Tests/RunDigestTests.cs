using System.Text.RegularExpressions;
using RadioNet.Cli.Terminal;
using RadioNet.Engine;
using RadioNet.Results;
using RadioNet.Scenarios;

namespace RadioNet.Cli.Tests;

public sealed partial class RunDigestTests
{
    // It looks like markup, and its radio is out of reach so that a warning names it.
    private const string Id = "[red]x[/]";

    private static readonly Scenario Network = Scenario.Parse($$"""
        duration: 3s
        warmup: 1s
        radios: {a: {position: [0, 0, 0]}, b: {position: [5, 0, 0]}, "{{Id}}": {position: [5000, 0, 0]} }
        sync: {root: a}
        """);

    private static readonly Lazy<Task<RunSummary>> Summary = new(async () =>
    {
        using var scratch = new ScratchFolder();
        return await Simulation.RunAsync(Network, new RunOptions { OutputFolder = scratch.PathOf("a\e[31m"), Threads = 1 });
    });

    [Theory]
    [InlineData(100)]
    [InlineData(30)]
    public async Task It_fits_the_terminal_and_has_the_answer_the_warnings_and_the_report(int columns)
    {
        var summary = await Summary.Value;

        var text = Shown(summary, columns, isStyled: false);

        var lines = text.TrimEnd().Split(Environment.NewLine).SelectMany(line => line.Split('\n')).ToList();
        Assert.All(lines[..^1], line => Assert.InRange(line.Length, 0, columns));
        Assert.EndsWith(Path.Combine("a?[31m", "report.html"), lines[^1]);
        Assert.Contains(Id, text);
        Assert.Contains(Words(summary.Warnings[0]), Words(text));
        Assert.DoesNotContain('\e', text);
        Assert.DoesNotContain("Ranging", text);
    }

    [Fact]
    public async Task Styles_change_no_word()
    {
        var summary = await Summary.Value;

        var styled = Shown(summary, 80, isStyled: true);

        Assert.Contains('\e', styled);
        Assert.Equal(Shown(summary, 80, isStyled: false), Style().Replace(styled, ""));
    }

    [Fact]
    public void Redirected_standard_error_gets_the_warnings_that_the_summary_has_too()
    {
        using var error = new StringWriter();
        using var status = new StatusLine(error, isQuiet: true);
        status.HoldLastWarnings(new CancellationToken(canceled: true));

        status.Log.Warning("It never settled");
        status.ReleaseWarnings(except: ["It never settled"]);

        Assert.Contains("It never settled", error.ToString());
    }

    private static string Words(string text) => string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    private static string Shown(RunSummary summary, int columns, bool isStyled)
    {
        using var text = new StringWriter();
        RunDigest.Write(Screen.On(text, columns, isStyled), summary, Network);
        return text.ToString();
    }

    [GeneratedRegex("\e\\[[0-9;]*m")]
    private static partial Regex Style();
}
