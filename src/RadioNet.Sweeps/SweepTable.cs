using System.Globalization;
using RadioNet.Results;
using RadioNet.Results.Files;

namespace RadioNet.Sweeps;

/// <summary>The finished runs of a sweep in the plan's order, and their means across seeds.</summary>
internal sealed class SweepTable
{
    private const int MostCustomShown = 24;
    private const int CustomColumnsAbreast = 4;

    private static readonly string[] MeanColumns = ["figure", "seeds", "mean", "ci95_low", "ci95_high"];

    private static readonly string[] FiguresOfPairs = ["sync.neighbour_rms_ns", "sync.neighbour_max_ns", "sync.pairwise_max_ns"];

    private static readonly string[] HeadlineFigures =
    [
        "sync.rms_ns", "sync.p95_ns", "sync.unsynchronized", "ranging.median_m", "localization.median_m",
        "localization.unlocated", "uplink.toa_median_ns", "tr_link.evm_db", "mac.throughput_mbps",
    ];

    private static readonly string[] HeadlinesOfMotes =
        ["energy.shortest_life_d", "energy.duty_cycle", "traffic.lost_share", "mac.missed_window"];

    private readonly ILookup<Combination, RunSummary> _byCombination;
    private readonly Dictionary<string, HashSet<string>> _countsByProtocols;
    private readonly VariedQuantity?[] _quantities;

    public SweepTable(SweepPlan plan, Func<SweepRun, RunSummary?> summaryOf)
    {
        Plan = plan;
        Rows = [.. plan.Runs.Select(run => (run, Summary: summaryOf(run)!)).Where(row => row.Summary is not null)];
        var names = Rows.SelectMany(row => row.Summary.Numbers.Keys).Except([.. plan.Keys, "seed"]).ToList();
        Custom = [.. names.Where(CustomFigures.Include).Order(StringComparer.Ordinal)];
        OfMotes = Rows.Any(row => row.Summary.TellsOfMotes) ? [.. names.Where(MoteFigures.Include)] : [];
        Figures = [.. names.Except(Custom).Where(name => !MoteFigures.Include(name)), .. Custom, .. OfMotes];
        _quantities = [.. plan.Variations.Select(VariedQuantity.Of)];
        _byCombination = Rows.ToLookup(row => row.Run.Combination, row => row.Summary);
        _countsByProtocols = Rows.GroupBy(row => row.Run.Combination.Protocols, row => row.Summary)
            .ToDictionary(runs => runs.Key, CustomFigures.CountsIn);
    }

    public SweepPlan Plan { get; }

    public IReadOnlyList<(SweepRun Run, RunSummary Summary)> Rows { get; }

    /// <summary>The dotted names of the numbers that any run has.</summary>
    public IReadOnlyList<string> Figures { get; }

    /// <summary>Those of the <see cref="Figures"/> that are the protocols' own, by name.</summary>
    public IReadOnlyList<string> Custom { get; }

    /// <summary>As many of those as a person can take in, of the ones that any run has a value for.</summary>
    public IReadOnlyList<string> CustomShown =>
        [.. Custom.Where(figure => Rows.Any(row => !double.IsNaN(ValueOf(row, figure)))).Take(MostCustomShown)];

    /// <summary>Those of the <see cref="Figures"/> that are <see cref="MoteFigures"/>.</summary>
    public IReadOnlyList<string> OfMotes { get; }

    /// <summary>The few figures to look at first, of those that any run has a value for.</summary>
    public IReadOnlyList<string> Headlines =>
    [
        .. (RootlessRuns > 0 ? FiguresOfPairs : []).Concat(HeadlineFigures)
            .Where(figure => Rows.Any(row => ValueOf(row, figure) is not (0 or double.NaN))),
    ];

    /// <summary>These come even before them, and also if all are zero: that no frame was lost is a finding.</summary>
    public IReadOnlyList<string> MoteHeadlines =>
        [.. HeadlinesOfMotes.Intersect(OfMotes).Where(figure => Rows.Any(row => !double.IsNaN(ValueOf(row, figure))))];

    /// <summary>The runs whose errors are measured against the network's mean time.</summary>
    public int RootlessRuns => Rows.Count(row => row.Summary.Content["sync"]?["reference"] is not null);

    /// <summary>Those with a finished run.</summary>
    public IEnumerable<Combination> Combinations => _byCombination.Select(group => group.Key);

    // They come last, so that scripts which count columns find the others where they were.
    private IEnumerable<string> PlainColumns => _quantities.OfType<VariedQuantity>().Select(quantity => quantity.Column);

    public double ValueOf((SweepRun Run, RunSummary Summary) row, string figure) =>
        ValueOf(row.Run.Combination, row.Summary, figure);

    public Interval MeanOf(Combination combination, string figure) =>
        Interval.Of(_byCombination[combination].Select(summary => ValueOf(combination, summary, figure)));

    /// <summary>For people: a row of names, then each combination's headline figures as mean ± half the interval.</summary>
    public IEnumerable<IReadOnlyList<string[]>> Overviews() => MoteHeadlines.Count == 0
        ? [Overview(Headlines)]
        : new[] { MoteHeadlines, Headlines }.Where(figures => figures.Count > 0).Select(Overview);

    /// <summary>The same for <see cref="CustomShown"/>, in tables narrow enough for a terminal.</summary>
    public IEnumerable<IReadOnlyList<string[]>> CustomOverviews() => CustomShown.Chunk(CustomColumnsAbreast).Select(Overview);

    public void WriteRuns(string path)
    {
        var first = Figures.Except(OfMotes).ToList();
        Replace(path, [.. Plan.Keys, "seed", .. first, "fingerprint", .. OfMotes, .. PlainColumns], file =>
        {
            foreach (var row in Rows)
            {
                Begin(file, row.Run.Combination).Text(row.Run.Seed.ToString(CultureInfo.InvariantCulture));
                first.Aggregate(file, (cells, figure) => cells.Number(ValueOf(row, figure))).Text(row.Summary.Fingerprint);
                End(OfMotes.Aggregate(file, (cells, figure) => cells.Number(ValueOf(row, figure))), row.Run.Combination);
            }
        });
    }

    public void WriteMeans(string path) => Replace(path, [.. Plan.Keys, .. MeanColumns, .. PlainColumns], file =>
    {
        var figures = Figures.Except(["version"]).ToList();
        foreach (var (combination, figure) in Combinations.SelectMany(each => figures.Select(figure => (each, figure))))
        {
            var mean = MeanOf(combination, figure);
            Begin(file, combination).Text(figure).Number(mean.Runs).Number(mean.Mean).Number(mean.Low).Number(mean.High);
            End(file, combination);
        }
    });

    private static CsvFile Begin(CsvFile file, Combination combination) =>
        combination.Values.Aggregate(file, (row, value) => row.Text(value));

    private static string Shown(Interval mean, int runs)
    {
        static string Digits(double value, int count) =>
            value.ToString(Math.Abs(value) >= Math.Pow(10, count - 1) ? "0" : $"G{count}", CultureInfo.InvariantCulture);

        var spread = mean.Runs > 1 ? $" ± {Digits(mean.HalfWidth, 2)}" : "";
        var count = mean.Runs < runs ? $" (of {mean.Runs})" : "";
        return mean.Runs == 0 ? "-" : Digits(mean.Mean, 3) + spread + count;
    }

    private static void Replace(string path, string[] header, Action<CsvFile> write)
    {
        // A key may hold a radio's id, which is the user's text, so the header is written as cells too.
        using (var file = new CsvFile(path + AtomicFile.PartialSuffix, header: null))
        {
            header.Aggregate(file, (row, name) => row.Text(name)).EndRow();
            write(file);
        }

        File.Move(path + AtomicFile.PartialSuffix, path, overwrite: true);
    }

    private void End(CsvFile file, Combination combination)
    {
        foreach (var (quantity, value) in _quantities.Zip(combination.Values))
        {
            if (quantity is not null)
            {
                file.Number(quantity.InColumn(value));
            }
        }

        file.EndRow();
    }

    // A count that a run's protocols keep, but never added to, is zero. Leaving that run out would raise the mean.
    private double ValueOf(Combination combination, RunSummary summary, string figure) =>
        summary.Numbers.TryGetValue(figure, out var value) ? value
        : _countsByProtocols[combination.Protocols].Contains(figure) ? 0
        : double.NaN;

    private IReadOnlyList<string[]> Overview(IReadOnlyList<string> figures) =>
    [
        [.. Plan.Keys, "seeds", .. figures],
        .. _byCombination.Select(runs => (string[])
        [
            .. runs.Key.Values, $"{runs.Count()}", .. figures.Select(figure => Shown(MeanOf(runs.Key, figure), runs.Count())),
        ]),
    ];
}
