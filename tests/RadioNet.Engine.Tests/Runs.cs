using System.Globalization;
using System.Text.Json.Nodes;
using RadioNet.Engine.Tiles;
using RadioNet.Protocols;
using RadioNet.Results;
using RadioNet.Scenarios;
using RadioNet.World;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests;

/// <summary>A finished run, with everything that it observed.</summary>
internal sealed record Run(
    RunSummary Summary, List<Observation> Observations, List<(double Seconds, int Radio, double ErrorNs)> SyncErrors)
{
    public double this[string name] => Summary[name];

    public string Root => (string)Summary.Content["sync"]["root"];

    public IEnumerable<T> All<T>() => Observations.OfType<T>();

    public double RmsAtHop(int hops) =>
        (double)Summary.Content["sync"]["by_hop"].AsArray().Single(row => (int)row["hops"] == hops)["rms_ns"];
}

/// <summary>Runs scenarios in this process, writing no files.</summary>
internal static class Runs
{
    public static Scenario Reference(string name, params string[] overrides) =>
        Scenario.Load(Repository.Scenario(name), new ScenarioOptions { Overrides = overrides });

    public static Scenario Parse(string yaml, params string[] overrides) =>
        Scenario.Parse(yaml, new ScenarioOptions { Overrides = overrides });

    /// <summary>A scenario in which every radio runs the given firmware in place of a sync protocol.</summary>
    public static Scenario WithFirmware(string yaml, Action<IRadio> start, params string[] overrides) =>
        Scenario.Parse(yaml, new ScenarioOptions
        {
            Overrides = ["sync.protocol=under-test", .. overrides],
            Protocols = ProtocolCatalogue.BuiltIn.With("under-test", _ => new StartedProtocol(start)),
        });

    public static string Set(string key, object value) => string.Create(CultureInfo.InvariantCulture, $"{key}={value}");

    public static async Task<Run> RunAsync(this Scenario scenario, int threads = 1, int nodes = 1, int? tileRadios = null)
    {
        var keeper = new Keeper();
        var options = new RunOptions { Engine = new LocalEngine(threads, nodes, tileRadios), Sections = [_ => keeper] };
        var summary = await Simulation.RunAsync(scenario, options, TestContext.Current.CancellationToken);
        return new Run(summary, keeper.Observations, keeper.SyncErrors);
    }

    /// <summary>The site cut for nodes of so many threads.</summary>
    public static Partition Cut(this Site site, int[] threads, int? tileRadios = null) =>
        new(site, TileCutter.Cut(site, threads, tileRadios));

    public static double Rms(this IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    private sealed class Keeper : IResultSection
    {
        public List<Observation> Observations { get; } = [];

        public List<(double, int, double)> SyncErrors { get; } = [];

        public void Add(ScoredEpoch scored)
        {
            Observations.AddRange(scored.Epoch.Observations);
            SyncErrors.AddRange(scored.Sync.Radios.Index()
                .Where(radio => !double.IsNaN(radio.Item.ErrorNs))
                .Select(radio => (scored.Sync.Time.Seconds, radio.Index, radio.Item.ErrorNs)));
        }

        public void Finish(JsonObject summary)
        {
        }
    }
}
