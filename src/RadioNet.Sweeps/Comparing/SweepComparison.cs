using RadioNet.Core;
using RadioNet.Results.Pages;
using RadioNet.Results.Report;

namespace RadioNet.Sweeps.Comparing;

/// <summary>Sweeps against the first of them, in pairs by seed. One sweep alone is shown as its means.</summary>
internal sealed class SweepComparison : Comparison
{
    private const int MostPanels = 24;

    public SweepComparison(List<Side> sides, List<string> warnings)
        : base(sides, warnings)
    {
        foreach (var side in Others)
        {
            if (!Matching.Matches.Any(match => SeedsOf(match, 0).Intersect(SeedsOf(match, side)).Any()))
            {
                var first = Matching.Matches.Min(match => SeedsOf(match, 0).Min());
                throw new InputException(
                    Sides[side].Folder, null, $"shares no seed with {Sides[0].Folder}; sweep it with --seed {first}");
            }

            // A change that loses every radio's time in the hard seeds would otherwise look like a gain.
            var halved = MainFigures.Select(figure => (Name: figure, Pairs: HalfPairs(figure, side)))
                .Where(figure => figure.Pairs > 0).Select(figure => $"{figure.Name} in {figure.Pairs}").ToList();
            if (halved.Count > 0)
            {
                Warnings.Add($"In some pairs of {Sides[0].Name} and {Sides[side].Name} only one run has a figure. They are left "
                    + $"out of its difference, which may then mislead: {string.Join(", ", halved)}.");
            }
        }
    }

    public override string Answer => Sides.Count == 1
        || MainFigures.FirstOrDefault(name => Others.All(side => HasPairs(name, side))) is not { } figure
        ? string.Join(' ', Sides.Select(side =>
            $"{side.Name} has {Amount.Count(side.Runs.Count(), "run")}, by RadioNet {side.Build}."))
        : $"{FigureNames.AxisTitle(figure)}, against {Sides[0].Name}: "
            + $"{string.Join("; ", Others.Select(side => Verdict(side, figure)))}.";

    public override string Legend => Sides.Count == 1
        ? "Means across seeds, with 95% confidence intervals."
        : "Means over the paired seeds. ± is the 95% interval of the difference, and * marks one that leaves out zero, as one "
            + "in twenty does by chance. The interval is too narrow if rare seeds differ far more than the rest.";

    private IEnumerable<int> Others => Enumerable.Range(1, Sides.Count - 1);

    private IEnumerable<string> KeyNames => Matching.Keys.Select(key => key.Key);

    public override IEnumerable<TitledTable> Tables(IReadOnlyList<string> figures) => Sides.Count == 1
        ? figures.Select(figure => new TitledTable(figure,
        [
            [.. KeyNames, "seeds", "mean"],
            .. from match in Matching.Matches
               let mean = match.Cases[0].MeanOf(figure)
               select (string[])[.. match.Values, $"{mean.Runs}", Shown(mean)],
        ]))
        : figures.SelectMany(figure => Others.Where(side => HasPairs(figure, side)).Select(side => PairTable(figure, side)));

    public override List<Chart> Charts() => [.. MainFigures.SelectMany(ChartsOf)];

    protected override Difference DifferenceOf(Match match, int side, string figure) =>
        Difference.PairedBySeed(match.Cases[0], match.Cases[side], figure);

    private static IEnumerable<long> SeedsOf(Match match, int side) => match.Cases[side].BySeed.Keys;

    private static string Shown(double value) => double.IsFinite(value) ? Amount.Number(value) : Absent;

    private static string Shown(Interval mean) => Shown(mean.Mean) + (mean.Runs > 1 ? $" ± {Shown(mean.HalfWidth)}" : "");

    private static string Shown(Difference difference) =>
        (difference.Change.Mean > 0 ? "+" : "") + Shown(difference.Change) + (difference.IsClear ? " *" : "  ");

    private bool HasPairs(string figure, int side) =>
        Matching.Matches.Any(match => DifferenceOf(match, side, figure).Change.Runs > 0);

    private int HalfPairs(string figure, int side) => Matching.Matches.Sum(match =>
        SeedsOf(match, 0).Intersect(SeedsOf(match, side)).Count(seed =>
            double.IsFinite(match.Cases[0].ValueOf(seed, figure)) != double.IsFinite(match.Cases[side].ValueOf(seed, figure))));

    private string Verdict(int side, string figure)
    {
        var differences = Matching.Matches.Select(match => DifferenceOf(match, side, figure)).ToList();
        var verdicts = differences.CountBy(each => each.Change.Runs < 2 ? "has too few pairs to tell"
            : !each.IsClear ? "is not clearly different"
            : each.Change.Mean > 0 ? "is higher"
            : "is lower").OrderByDescending(verdict => verdict.Value);
        return differences is [var only]
            ? $"{Sides[side].Name} {verdicts.First().Key} ({Shown(only).TrimEnd(' ', '*')})"
            : $"{Sides[side].Name} {string.Join(" and ", verdicts.Select(each => $"{each.Key} in {each.Value}"))} "
                + $"of {differences.Count} combinations";
    }

    private TitledTable PairTable(string figure, int side) => new(figure,
    [
        [.. KeyNames, "pairs", Sides[0].Name, Sides[side].Name, "difference  "],
        .. from match in Matching.Matches
           let pair = DifferenceOf(match, side, figure)
           select (string[])[.. match.Values, $"{pair.Change.Runs}", Shown(pair.Baseline), Shown(pair.Other), Shown(pair)],
    ]);

    private IEnumerable<Chart> ChartsOf(string figure)
    {
        var isSigned = FigureNames.IsSigned(figure)
            || Sides.SelectMany(side => side.Runs).Any(run => run.Numbers.GetValueOrDefault(figure) < 0);
        var (least, most) = (isSigned ? double.NegativeInfinity : 0, FigureNames.IsShare(figure) ? 1 : double.PositiveInfinity);
        var title = FigureNames.AxisTitle(figure);
        var means = Draw(figure, Others.Prepend(0), (match, side) => match.Cases[side].MeanOf(figure), least, most);
        yield return means with
        {
            Y = Axis.For(title, means.Series.SelectMany(line => line.Y)),
            Caption = $"Means across all seeds, with 95% intervals, cut where the figure cannot go. {means.Caption}",
        };

        if (Others.Any(side => HasPairs(figure, side)))
        {
            var changes = Draw(
                figure + ".difference",
                Others,
                (match, side) => DifferenceOf(match, side, figure).Change,
                double.NegativeInfinity,
                double.PositiveInfinity);
            yield return changes with
            {
                Title = $"{figure}: difference from {Sides[0].Name}",
                Y = new Axis("Difference" + (title.EndsWith(')') ? title[title.LastIndexOf(' ')..] : "")) { HasZero = true },
                Caption = $"Paired by seed, with 95% intervals. {changes.Caption}",
            };
        }
    }

    // The longest list of numbers goes across, and each setting of the other keys gets a panel.
    private Chart Draw(string name, IEnumerable<int> sides, Func<Match, int, Interval> pointOf, double least, double most)
    {
        var keys = Matching.Keys.Select((list, index) => (Index: index, Key: new ChartKey(list, index))).ToList();
        var across = keys.OrderByDescending(each => (each.Key.Count > 1, each.Key.Numbers is not null, each.Key.Count))
            .FirstOrDefault();
        keys.Remove(across);

        // A linear axis would run 0, 1 and 1000 together, and a logarithmic one lose the first.
        var numbers = across.Key?.Numbers is { } all && !(all[0] == 0 && Axis.For("", all.Skip(1)).IsLogarithmic) ? all : null;
        List<string> names = [.. across.Key?.Values ?? ["all seeds"]];
        double PlaceOf(Match match) => (across.Key is null ? 0 : names.IndexOf(match.Values[across.Index])) is var place
            && numbers is null ? place : numbers![place];

        var panels = Matching.Matches.GroupBy(match => string.Join('\n', keys.Select(each => match.Values[each.Index]))).ToList();
        var lines =
            from panel in panels.Take(MostPanels)
            from side in sides
            let points = panel.Select(match => pointOf(match, side)).ToList()
            let style = numbers is null ? SeriesStyle.Points : SeriesStyle.Measured
            select new Series(Sides[side].Name, [.. panel.Select(PlaceOf)], points.ConvertAll(point => point.Mean), style)
            {
                Panel = panel.Key,
                Look = SideLook.Of(side),
                Low = points.ConvertAll(point => Math.Max(point.Low, least)),
                High = points.ConvertAll(point => Math.Min(point.High, most)),
            };
        var axis = numbers is null
            ? new Axis(across.Key is null ? "Runs" : Matching.Keys[across.Index].Key) { Categories = names }
            : Axis.For(across.Key!.Title, numbers) with { Labelled = numbers };
        return new Chart(name, axis, new Axis(name), [.. lines])
        {
            Name = FigureFolder.NameFor(name),
            PanelKeys = keys.ConvertAll(each => Matching.Keys[each.Index].Key),
            Caption = panels.Count > MostPanels ? $"These are {MostPanels} of {panels.Count} panels." : "",
        };
    }
}
