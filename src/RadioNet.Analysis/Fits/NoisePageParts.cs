using System.Text.Json.Nodes;
using RadioNet.Results.Pages;

namespace RadioNet.Analysis.Fits;

/// <summary>What the pages about clocks and stamps have in common.</summary>
internal static class NoisePageParts
{
    public static Axis Tau { get; } = Axis.Log("Averaging time τ (s)");

    /// <summary>The verdict, the model and its parts over the data, and the fitted figures.</summary>
    public static void AddFit(this HtmlPage page, IFittedNoise fit, string measuredName)
    {
        var points = fit.Comparison.Points;
        page.AddLead(fit.Comparison.Verdict);
        page.AddWarnings(fit.Warnings);
        page.AddPowersOfTen(Overlay(fit.Comparison, measuredName));
        page.AddHeading("The fit");
        page.AddTable(fit.Table[0], fit.Table[1..]);
        page.AddNote($"A level is not seen if it is under {NoiseFit.SeenErrors} standard errors. The fragment still has its best "
            + "value, which may be zero. The fit says nothing of other averaging times than those listed.");
        page.AddHeading("The Allan deviation");
        var rows = NoiseTables.Of(fit.Comparison);
        page.AddTable(rows[0], rows[1..], row => !points[row].ModelFits || !points[row].SimulationFits);
    }

    /// <summary>Deviations are read as 1e-9, and not as 1n or 0.000000001.</summary>
    public static void AddPowersOfTen(this HtmlPage page, params Chart[] charts)
    {
        page.AddFigures(charts.Select(chart => (chart.Title, chart.Caption, FigureOf(chart))));

        static JsonObject FigureOf(Chart chart)
        {
            var figure = PlotlyFigure.Of(chart);
            figure["layout"]!["yaxis"]!["tickformat"] = ".2~e";
            figure["layout"]!["xaxis"]!["tickformat"] = ".6~g";
            return figure;
        }
    }

    public static void AddNotices(this HtmlPage page, IReadOnlyList<string> notices, string logPath)
    {
        if (notices.Count > 0)
        {
            page.AddHeading("How the log was read");
        }

        foreach (var notice in notices)
        {
            page.AddParagraph(
                notice.StartsWith(logPath, StringComparison.Ordinal)
                    ? Path.GetFileName(logPath) + notice[logPath.Length..]
                    : notice);
        }
    }

    private static Chart[] Overlay(AllanComparison comparison, string measuredName)
    {
        double[] taus = [.. comparison.Points.Select(point => point.Tau)];
        Series Curve(string name, Func<AllanPoint, double> value, SeriesStyle style) =>
            new(name, taus, [.. comparison.Points.Select(value)], style);

        var measured = Curve(measuredName, point => point.Measured, SeriesStyle.Points);
        var model = Curve("Model", point => point.Model, SeriesStyle.Curve);
        var simulated = Curve("A simulation of the fragment", point => point.Simulated, SeriesStyle.Theory);
        var parts = NoiseLevels.Kinds.Where(kind => comparison.Model[kind] > 0).Select(kind => Series.Of(
            NoiseTables.Name(kind), taus, tau => Math.Sqrt(PhaseFilter.Allan(tau).MeanSquare(comparison.Model.Only(kind))),
            SeriesStyle.Curve));

        // The parts fall far below the data, and would squeeze it into a corner.
        var shown = measured.Y.Concat(model.Y).Where(value => value > 0).ToList();
        var (low, high) = (shown.Min() / 5, shown.Max() * 2);
        Series Cut(Series series) => series with { Y = [.. series.Y.Select(value => value < low / 5 ? double.NaN : value)] };

        var deviation = Axis.Log("Allan deviation") with { Range = (low, high) };
        return
        [
            new("The model over the data", Tau, deviation, [measured, model, Cut(simulated)])
            {
                Caption = "Drift is not removed. The last points rest on few independent terms.",
            },
            new("The model's parts", Tau, deviation, [measured, model, .. parts.Select(Cut)])
            {
                Caption = "Their squares add up to the model's.",
            },
        ];
    }
}
