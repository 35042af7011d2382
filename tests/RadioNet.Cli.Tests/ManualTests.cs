using System.Text.RegularExpressions;

namespace RadioNet.Cli.Tests;

public sealed partial class ManualTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    /// <summary>Scripts that call <c>dotnet</c> build something, and have tests of their own.</summary>
    public static TheoryData<string> PagesWithCommands => [.. Manual.Pages.Where(page => ToolScriptsOf(page).Count > 0)];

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
