using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RadioNet.Engine;
using RadioNet.Protocols;
using RadioNet.Scenarios;

namespace RadioNet.Cli.Tests.OwnProtocols;

/// <summary>
/// Follows docs/own-protocol.md and docs/plug-ins.md outside the checkout. <see cref="InstallationTests"/> has the first step,
/// which needs the installed tool.
/// </summary>
public sealed class TutorialTests : IDisposable
{
    private const string Assembly = "MyProtocols/bin/Debug/net10.0/MyProtocols.dll";

    private static readonly string Examples = Repository.PathOf("docs/examples/protocols");
    private static readonly string Template = Repository.PathOf("src/RadioNet.Cli/Templates/Protocol");
    private static readonly string[] Sources =
    [
        .. Directory.GetFiles(Examples, "*.cs").Select(File.ReadAllText),
        .. Directory.GetFiles($"{Template}/MyProtocols", "*.cs").Select(File.ReadAllText),
    ];

    private readonly ScratchFolder _folder = new();

    public TutorialTests()
    {
        foreach (var scenario in Directory.GetFiles(Examples, "*.yaml").Append($"{Template}/relay.yaml"))
        {
            File.Copy(scenario, _folder.PathOf(Path.GetFileName(scenario)));
        }

        Directory.CreateDirectory(Path.GetDirectoryName(_folder.PathOf(Assembly)));
        Compiler.Compile(_folder.PathOf(Assembly), Sources);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("docs/own-protocol.md")]
    [InlineData("docs/plug-ins.md")]
    public async Task A_pages_commands_run_and_its_code_is_that_of_the_examples(string page)
    {
        static string Unindented(string text) => Regex.Replace(text, @"\s+", " ").Trim();
        var commands = FencesOf(page, "text").SelectMany(fence => fence.Replace("\\\n", "").Split('\n'))
            .Where(line => line.StartsWith("radionet ", StringComparison.Ordinal)).ToList();
        var excerpts = FencesOf(page, "csharp").Where(code => !code.StartsWith("using ", StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(commands);
        Assert.NotEmpty(excerpts);
        Assert.All(excerpts, code => Assert.Contains(Sources, source => Unindented(source).Contains(Unindented(code))));
        await Manual.RunAsync(
            $"radionet() {{ \"$TOOL\" \"$@\"; }}\nDLL={Assembly}\n{string.Join('\n', commands)}",
            _folder.Root,
            ("TOOL", Tool.Executable));
    }

    [Fact]
    public async Task A_copy_of_the_two_way_method_does_as_well_as_the_built_in_one()
    {
        var (builtIn, copy) = (await RunAsync("pair.yaml", "sync.protocol=tr-ts"), await RunAsync("pair.yaml"));

        Assert.Equal(2, copy["sync.synchronized"]);
        Assert.InRange(copy["sync.rms_ns"] / builtIn["sync.rms_ns"], 0.5, 1.1);
    }

    [Fact]
    public async Task A_protocol_beside_the_sync_protocol_is_scored_for_its_ranges_and_positions()
    {
        string[] run = ["run", "locate.yaml", "--protocols", Assembly, "--set", "channel.multipath=none", "--out", "out"];

        (await Tool.RunInAsync(_folder.Root, Tool.Executable, run)).Expect(0);

        // Without echoes a range at 20 MHz is good to a few centimetres.
        var summary = JsonNode.Parse(File.ReadAllText(_folder.PathOf("out/summary.json")));
        Assert.Equal((9, 5), ((int)summary["sync"]["synchronized"], (int)summary["localization"]["located"]));
        Assert.InRange((double)summary["ranging"]["rms_m"], 0.001, 0.2);
        Assert.InRange((double)summary["localization"]["median_m"], 0.001, 0.2);

        // Five radios, four anchors and about twenty rounds.
        Assert.InRange(File.ReadLines(_folder.PathOf("out/ranges.csv")).Count(), 300, 450);
        Assert.InRange(File.ReadLines(_folder.PathOf("out/positions.csv")).Count(), 75, 125);
    }

    [Fact]
    public async Task The_program_compares_the_protocol_with_two_others()
    {
        foreach (var library in Directory.GetFiles(AppContext.BaseDirectory, "*.dll", SearchOption.AllDirectories))
        {
            var copy = _folder.PathOf(Path.GetRelativePath(AppContext.BaseDirectory, library));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(library, copy);
        }

        foreach (var manifest in new[] { "runtimeconfig.json", "deps.json" })
        {
            File.Copy(Path.Combine(AppContext.BaseDirectory, $"RadioNet.Cli.{manifest}"), _folder.PathOf($"Compare.{manifest}"));
        }

        var code = FencesOf("docs/own-protocol.md", "csharp").Last();
        var program = Compiler.Compile(_folder.PathOf("Compare.dll"), [code, .. Sources], isProgram: true);

        var outcome = (await Tool.RunInAsync(_folder.Root, "dotnet", program)).Expect(0);

        var errors = Regex.Matches(outcome.Output, @"(\S+) (\d+) ns")
            .ToDictionary(line => line.Groups[1].Value, line => double.Parse(line.Groups[2].Value, CultureInfo.InvariantCulture));
        Assert.InRange(errors["relay"] / errors["pulsesync"], 0.8, 1.25);
        Assert.True(errors["tr-ts"] < errors["relay"] / 50);
    }

    private static IEnumerable<string> FencesOf(string page, string language) =>
        Regex.Matches(File.ReadAllText(Repository.PathOf(page)), $"```{language}\n(.*?)```", RegexOptions.Singleline)
            .Select(fence => fence.Groups[1].Value);

    private Task<Results.RunSummary> RunAsync(string scenario, params string[] overrides)
    {
        var protocols = ProtocolCatalogue.BuiltIn.WithAssembly(_folder.PathOf(Assembly));
        return Simulation.RunAsync(
            Scenario.Load(_folder.PathOf(scenario), new ScenarioOptions { Protocols = protocols, Overrides = overrides }),
            cancellation: TestContext.Current.CancellationToken);
    }
}
