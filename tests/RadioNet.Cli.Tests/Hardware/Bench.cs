using System.Globalization;
using RadioNet.Analysis.Exchanges;
using RadioNet.Cli.Tests.Observing;
using RadioNet.Core;
using RadioNet.Engine;
using RadioNet.Scenarios;

namespace RadioNet.Cli.Tests.Hardware;

/// <summary>A tag at a height of 1 m, and the anchor that it ranges to.</summary>
internal sealed record Pair(double Metres, double AnchorHeight = 1)
{
    public double Distance => double.Hypot(Metres, AnchorHeight - 1);
}

/// <summary>Simulates pairs of radios, out of each other's reach, and analyses their stamps as those of real ones are.</summary>
internal sealed class Bench : IDisposable
{
    private const double Apart = 20_000;

    /// <summary>Every simulation has the fit on the flat's odd links, and no other.</summary>
    public Bench()
    {
        using var fragment = File.CreateText(Folder.PathOf("radio.yaml"));
        new TwrFit(MeasuredFlat(even: false)).WriteFragment(fragment);
    }

    public ScratchFolder Folder { get; } = new();

    /// <summary>The seeds to report on; one unless RADIONET_SEEDS gives a count.</summary>
    public static TheoryData<int> Seeds => [.. Enumerable.Range(
        601, int.Parse(Environment.GetEnvironmentVariable("RADIONET_SEEDS") ?? "1", CultureInfo.InvariantCulture))];

    public static List<Dictionary<string, string>> Reference(string table) =>
        RunFolder.Rows(File.ReadAllText(Repository.Reference($"data/{table}")).ReplaceLineEndings("\n"));

    public static void Show(FormattableString figures) =>
        TestContext.Current.TestOutputHelper.WriteLine(FormattableString.Invariant(figures));

    /// <summary>The flat's odd links, or its even ones.</summary>
    public static TwrAnalysis MeasuredFlat(bool even) => TwrAnalysis.Of(
        Repository.Reference("data/uwb-flat/exchanges.csv"),
        new TwrOptions { Links = [.. FlatLinks(even).Select(link => link["link"])] });

    public static IEnumerable<Dictionary<string, string>> FlatLinks(bool even) =>
        Reference("uwb-flat/links.csv").Where(link => RunFolder.Number(link["link"]) % 2 == 0 == even);

    /// <summary>Tag tN ranges to anchor aN, which follows it in the layout.</summary>
    public Scenario Of(string yaml, IReadOnlyList<Pair> pairs, params string[] overrides)
    {
        var rows = pairs.Select((pair, n) =>
            FormattableString.Invariant($"t{n},0,{n * Apart},1\na{n},{pair.Metres},{n * Apart},{pair.AnchorHeight}\n"));
        Folder.Write("pairs.csv", $"id,x,y,z\n{string.Concat(rows)}");
        var tags = string.Join(',', pairs.Select((_, n) => $"t{n}"));
        return Scenario.Load(
            Folder.Write("bench.yaml", $"include: [radio.yaml]\nlayout: {{file: pairs.csv}}\n{yaml}"),
            new ScenarioOptions { Overrides = [$"ranging.initiators=[{tags}]", .. overrides] });
    }

    public async Task<TwrAnalysis> RunAsync(Scenario scenario)
    {
        var options = new RunOptions { OutputFolder = Folder.PathOf("out"), Threads = 1 };
        await Simulation.RunAsync(scenario, options, TestContext.Current.CancellationToken);
        return TwrAnalysis.Of(
            Folder.PathOf("out/stamps.csv"), new TwrOptions { Group = ["initiator"], MetresPerSecond = Length.SpeedOfLight });
    }

    public void Dispose() => Folder.Dispose();
}
