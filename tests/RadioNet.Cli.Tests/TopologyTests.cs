using System.Text.Json.Nodes;

namespace RadioNet.Cli.Tests;

public sealed class TopologyTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public static TheoryData<string> Topologies =>
        [.. Directory.GetFiles(Repository.PathOf("topologies"), "*.yaml").Select(Path.GetFileNameWithoutExtension)];

    public void Dispose() => _scratch.Dispose();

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
}
