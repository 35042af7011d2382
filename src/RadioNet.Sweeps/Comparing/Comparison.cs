using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results.Files;
using RadioNet.Results.Pages;

namespace RadioNet.Sweeps.Comparing;

/// <summary>A table for people, whose first row names its columns.</summary>
internal sealed record TitledTable(string Title, IReadOnlyList<string[]> Rows);

/// <summary>Some runs, or some sweeps, set against the first of them.</summary>
internal abstract class Comparison
{
    protected const string Absent = "-";

    private const int MostValuesInACell = 4;
    private const int MostCustomFigures = 8;

    private static readonly string[] Leading =
    [
        "localization.median_m", "localization.p90_m", "localization.unlocated", "ranging.median_m", "ranging.p90_m",
        "uplink.toa_median_ns", "tr_link.evm_db", "sync.rms_ns", "sync.p95_ns", "sync.neighbour_rms_ns", "sync.unsynchronized",
        "energy.shortest_life_d", "energy.duty_cycle", "traffic.lost_share", "mac.throughput_mbps", "cost.airtime_ms_per_s",
    ];

    protected Comparison(List<Side> sides, List<string> warnings)
    {
        Sides = sides;
        Matching = new Matching(sides);
        if (Matching.Matches.Count == 0)
        {
            var lists = sides.SelectMany(side =>
                side.Varied!.Select(key => $"{side.Name} has {key}={string.Join(',', side.ValuesOf(key))}"));
            throw new InputException(
                sides[^1].Folder, null, $"the sweeps have no combination of values in common: {string.Join("; ", lists)}");
        }

        var runs = sides.SelectMany(side => side.Runs).ToList();
        var names = runs.SelectMany(run => run.Numbers).Where(number => double.IsFinite(number.Value))
            .Select(number => number.Key);

        // What a run cost depends on the machine, and is no result.
        var figures = names.Distinct().Where(name => name.Split('.')[0] is not ("version" or "seed" or "performance")).ToList();
        Figures = [.. figures.GroupBy(name => name.Split('.')[0]).SelectMany(section => section)];

        // A figure that is zero throughout says nothing, and clocks that all run free are of interest only if nothing else is.
        var main = Leading.Where(name => runs.Exists(run => run.Numbers.GetValueOrDefault(name) is not (0 or double.NaN)))
            .ToList();
        if (sides.All(side => side.Cases[0].Settings?.Invoke().ContainsKey("traffic.size") == false))
        {
            main.Remove("mac.throughput_mbps");
        }

        HasSync = runs.Exists(run => $"{run.Content["sync"]?["protocol"]}" != "none")
            || main.Count == 0 || main[0].StartsWith("sync.", StringComparison.Ordinal);
        MainFigures =
        [
            .. main.Where(name => HasSync || !name.StartsWith("sync.", StringComparison.Ordinal)),
            .. figures.Where(CustomFigures.Include).Order(StringComparer.Ordinal).Take(MostCustomFigures),
        ];
        Warnings = [.. warnings, .. Caveats.Of(sides, Matching)];
    }

    public IReadOnlyList<Side> Sides { get; }

    /// <summary>Every figure that any run has a value for.</summary>
    public IReadOnlyList<string> Figures { get; }

    /// <summary>The few to look at first.</summary>
    public IReadOnlyList<string> MainFigures { get; }

    /// <summary>Why a difference may not mean what it seems to.</summary>
    public List<string> Warnings { get; }

    /// <summary>The outcome in a sentence.</summary>
    public abstract string Answer { get; }

    /// <summary>How to read the tables; empty if they need no explaining.</summary>
    public abstract string Legend { get; }

    protected Matching Matching { get; }

    protected bool HasSync { get; }

    /// <exception cref="InputException">The folders cannot be read, or have nothing to compare.</exception>
    public static Comparison Of(IReadOnlyList<string> folders, ProtocolCatalogue protocols)
    {
        var warnings = new List<string>();
        var sides = new SideReader(protocols, warnings).Read(folders);
        return sides[0].IsSweep ? new SweepComparison(sides, warnings) : new RunComparison(sides, warnings);
    }

    /// <summary>The keys that differ. It has no rows if none does, and then its title says so.</summary>
    public TitledTable Keys()
    {
        var isRecorded = Sides.All(side => side.Cases[0].Settings is not null);
        var varied = Sides.SelectMany(side => side.Varied ?? []).Distinct().ToList();
        var values = new OrderedDictionary<string, List<string>[]>();
        foreach (var match in Matching.Matches)
        {
            var settings = match.Cases.Select(each => each.Settings?.Invoke() ?? each.Values.ToDictionary()).ToList();
            var keys = isRecorded ? settings.SelectMany(each => each.Keys).Distinct() : varied.Where(IsUnmatched);
            foreach (var key in keys)
            {
                var cells = settings.ConvertAll(each => each.GetValueOrDefault(key));
                if (!cells.TrueForAll(cell => Settings.Agree(cell, cells[0])))
                {
                    values.TryAdd(key, [.. Sides.Select(_ => new List<string>())]);
                    cells.Index().ToList().ForEach(cell => values[key][cell.Index].Add(cell.Item ?? (isRecorded ? Absent : "?")));
                }
            }
        }

        var rows = values.Select(key => (string[])[key.Key, .. key.Value.Select(Listed)]);
        return values.Count > 0
            ? new TitledTable("Keys that differ", [["key", .. Sides.Select(side => side.Name)], .. rows])
            : new TitledTable(isRecorded ? "No key or input file differs" : "No varied key differs", []);
    }

    public abstract IEnumerable<TitledTable> Tables(IReadOnlyList<string> figures);

    /// <summary>May read the folders' tables, and add to the <see cref="Warnings"/>.</summary>
    public abstract List<Chart> Charts();

    /// <summary>A row for each figure of each side after the first, and of each combination.</summary>
    public void WriteCsv(TextWriter writer)
    {
        using var file = new CsvFile(writer, header: null);
        string[] columns = ["figure", "results", "pairs", "baseline", "value", "difference", "ci95_low", "ci95_high"];
        Matching.Keys.Select(key => key.Key).Concat(columns).Aggregate(file, (row, name) => row.Text(name)).EndRow();
        foreach (var (match, figure) in Matching.Matches.SelectMany(match => Figures.Select(figure => (match, figure))))
        {
            for (var side = 1; side < Sides.Count; side++)
            {
                var (baseline, other, change) = DifferenceOf(match, side, figure);
                match.Values.Aggregate(file, (row, value) => row.Text(value))
                    .Text(figure).Text(Sides[side].Name).Number(change.Runs);
                file.Number(baseline).Number(other).Number(change.Mean).Number(change.Low).Number(change.High).EndRow();
            }
        }
    }

    /// <summary>Of a side against the first.</summary>
    protected abstract Difference DifferenceOf(Match match, int side, string figure);

    private static string Listed(List<string> cells) =>
        cells.Distinct().ToList() is var distinct && distinct.Count > MostValuesInACell
            ? $"{string.Join(", ", distinct.Take(MostValuesInACell))}, …"
            : string.Join(", ", distinct);

    private bool IsUnmatched(string key) =>
        !Matching.Keys.Any(matched => matched.Key == key) || !Sides.All(side => side.Varied!.Contains(key));
}
