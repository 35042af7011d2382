using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace RadioNet.Cli.Tests;

public sealed partial class ManualTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    /// <summary>Scripts that call <c>dotnet</c> build something, and have tests of their own.</summary>
    public static TheoryData<string> PagesWithCommands => [.. Manual.Pages.Where(page => ToolScriptsOf(page).Count > 0)];

    public static TheoryData<string> Topologies =>
        [.. Directory.GetFiles(Repository.PathOf("topologies"), "*.yaml").Select(Path.GetFileNameWithoutExtension)];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task A_pages_commands_run_in_order(string page)
    {
        Directory.CreateSymbolicLink(_scratch.PathOf("topologies"), Repository.PathOf("topologies"));
        Directory.CreateSymbolicLink(_scratch.PathOf("docs"), Repository.PathOf("docs"));

        await Manual.RunAsync(
            $"radionet() {{ \"$TOOL\" \"$@\"; }}\n{string.Concat(ToolScriptsOf(page))}",
            _scratch.Root,
            ("TOOL", Tool.Executable));
    }

    [Theory]
    [MemberData(nameof(Topologies))]
    public async Task A_topology_is_a_template_that_runs_without_an_unforeseen_warning(string name)
    {
        (await Tool.RunInAsync(_scratch.Root, Tool.Executable, "init", name)).Expect(0);

        var outcome = (await Tool.RunInAsync(_scratch.Root, Tool.Executable, "run", $"{name}.yaml", "--quiet")).Expect(0);

        // The walk is there to show a wall, whose detour no stated uncertainty covers.
        var warnings = outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(name == "walk", warnings.Length > 0);
        Assert.All(warnings, warning => Assert.Contains("stated uncertainty does not hold", warning));
        Assert.True((bool)JsonNode.Parse(File.ReadAllText(_scratch.PathOf($"results/{name}/summary.json")))["complete"]);
    }

    [Fact]
    public void Every_link_between_pages_leads_somewhere_and_the_README_lists_every_page()
    {
        static IEnumerable<string> TargetsOf(string page) => LocalLink().Matches(File.ReadAllText(Repository.PathOf(page)))
            .Select(link => Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(Repository.PathOf(page))));

        Assert.All(Manual.Pages.SelectMany(TargetsOf), target => Assert.True(Path.Exists(target), target));
        Assert.Empty(
            Manual.Pages.Skip(1).Select(page => Path.GetFullPath(Repository.PathOf(page))).Except(TargetsOf("README.md")));
    }

    private static List<string> ToolScriptsOf(string page) =>
        Manual.ScriptsOf(page).FindAll(script => !script.Contains("dotnet ", StringComparison.Ordinal));

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)(?:#[^)]*)?\)")]
    private static partial Regex LocalLink();
}
