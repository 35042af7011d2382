using System.Globalization;
using RadioNet.Results;
using RadioNet.Results.Pages;
using RadioNet.Results.Report;

namespace RadioNet.Sweeps.Comparing;

/// <summary>Single runs side by side.</summary>
internal sealed class RunComparison(List<Side> sides, List<string> warnings) : Comparison(sides, warnings)
{
    // From here on a factor reads better than a percentage.
    private const double LeastFactor = 2;

    private readonly List<RunSummary> _runs = sides.ConvertAll(side => side.Runs.Single());

    public override string Answer
    {
        get
        {
            if (_runs.Count > 1 && _runs.TrueForAll(run => run.IsComplete && run.Fingerprint == _runs[0].Fingerprint))
            {
                return "The runs have the same fingerprint, so they made the same observations.";
            }

            var figure = MainFigures.FirstOrDefault(name => _runs.TrueForAll(run => double.IsFinite(ValueOf(run, name))));
            return figure is null
                ? "The runs have no main figure in common."
                : $"{FigureNames.AxisTitle(figure)}: {string.Join(", ", Sides.Zip(_runs, InWords))}.";

            string InWords(Side side, RunSummary run) => $"{Amount.Number(ValueOf(run, figure))} in {side.Name}";
        }
    }

    public override string Legend => _runs.Count > 1
        ? "One run each cannot tell a small change from chance. For that, compare two sweeps with several seeds."
        : "";

    public override IEnumerable<TitledTable> Tables(IReadOnlyList<string> figures) =>
    [
        new TitledTable("Figures",
        [
            ["figure", Sides[0].Name, .. Sides.Skip(1).SelectMany(side => new[] { side.Name, "change" })],
            .. figures.Select(figure => (string[])
            [
                figure,
                Shown(ValueOf(_runs[0], figure)),
                .. _runs.Skip(1).Select(run => ValueOf(run, figure))
                    .SelectMany(value => new[] { Shown(value), Change(figure, ValueOf(_runs[0], figure), value) }),
            ]),
        ]),
    ];

    public override List<Chart> Charts() => new RunCharts(Sides, Warnings).All(HasSync);

    protected override Difference DifferenceOf(Match match, int side, string figure)
    {
        var (baseline, other) = (ValueOf(_runs[0], figure), ValueOf(_runs[side], figure));
        return new Difference(baseline, other, Interval.Of([other - baseline]));
    }

    private static double ValueOf(RunSummary run, string figure) => run.Numbers.GetValueOrDefault(figure, double.NaN);

    private static string Shown(double value) => double.IsFinite(value) ? Amount.Number(value) : Absent;

    // A ratio means nothing for decibels, or across zero.
    private static string Change(string figure, double from, double to) =>
        !double.IsFinite(to - from) ? ""
        : to == from ? "same"
        : from <= 0 || to <= 0 || FigureNames.IsSigned(figure) ? (to > from ? "+" : "") + Amount.Number(to - from)
        : to / from >= LeastFactor ? $"× {Amount.Number(to / from)}"
        : from / to >= LeastFactor ? $"÷ {Amount.Number(from / to)}"
        : (to / from - 1).ToString("+0.0%;-0.0%;0.0%", CultureInfo.InvariantCulture);
}
