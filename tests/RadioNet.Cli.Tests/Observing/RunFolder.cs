using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using RadioNet.Engine;
using RadioNet.Protocols;
using RadioNet.Results;
using RadioNet.Scenarios;

namespace RadioNet.Cli.Tests.Observing;

/// <summary>A scenario, and the files of its latest run.</summary>
internal sealed class RunFolder(string yaml) : IDisposable
{
    /// <summary>Twelve radios, several hops deep.</summary>
    public const string Grid = """
        duration: 10s
        warmup: 3s
        layout: {grid: {rows: 3, columns: 4, spacing: 20m}}

        """;

    private readonly ScratchFolder _scratch = new();

    /// <summary>For <see cref="SimulateAsync"/>.</summary>
    public ProtocolCatalogue Protocols { get; init; } = ProtocolCatalogue.BuiltIn;

    public string Root => _scratch.PathOf("out");

    public JsonNode Summary => JsonNode.Parse(File.ReadAllText(PathOf("summary.json")));

    public IEnumerable<JsonNode> Log => File.ReadLines(PathOf("log.jsonl")).Select(line => JsonNode.Parse(line));

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The rows of a table in which no cell holds a comma, by column name.</summary>
    public static List<Dictionary<string, string>> Rows(string text)
    {
        var lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public string PathOf(string name) => Path.Combine(Root, name);

    public List<Dictionary<string, string>> Table(string name) => Rows(File.ReadAllText(PathOf(name)));

    /// <summary>After the warm-up of <see cref="Grid"/>, the worst first.</summary>
    public List<Dictionary<string, string>> RankedExchanges() =>
        [.. Table("exchanges.csv").Where(row => Number(row["time_s"]) >= 3)
            .OrderByDescending(row => Math.Abs(Number(row["error_ns"])))];

    /// <summary>The lines of standard error of a run that succeeded, without the warnings about its scenario.</summary>
    public List<string> OtherComplaints(Outcome outcome) =>
        [.. outcome.Expect(0).Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !Summary["warnings"].AsArray().Any(warning => line == $"Warning: {warning}"))];

    /// <summary>In this process.</summary>
    public Task<RunSummary> SimulateAsync(int nodes = 1) => Simulation.RunAsync(
        Scenario.Parse(yaml, new ScenarioOptions { Protocols = Protocols }),
        new RunOptions { OutputFolder = Root, Engine = new LocalEngine(1, nodes) },
        TestContext.Current.CancellationToken);

    /// <summary>
    /// Starts the tool. Of the OpenTelemetry variables it sees only those given, as NAME=VALUE among the arguments.
    /// </summary>
    public Tool Start(params string[] arguments)
    {
        static bool IsSetting(string text) => text.StartsWith("OTEL_", StringComparison.Ordinal);
        var settings = arguments.ToLookup(IsSetting);
        var start = new ProcessStartInfo(
            Tool.Executable, ["run", _scratch.Write("run.yaml", yaml), "--out", Root, .. settings[false]]);
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var variable in settings[true].Select(setting => setting.Split('=', 2)))
        {
            start.Environment[variable[0]] = variable[1];
        }

        return new Tool(start);
    }

    public async Task<Outcome> RunAsync(params string[] arguments)
    {
        using var tool = Start(arguments);
        return await tool.EndAsync();
    }

    public void Dispose() => _scratch.Dispose();
}
