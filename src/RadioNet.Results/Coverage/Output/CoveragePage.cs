using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using RadioNet.Core;
using RadioNet.Results.Pages;
using RadioNet.Results.Report;

namespace RadioNet.Results.Coverage.Output;

/// <summary>coverage.html: the answer, the map, how the bound is distributed, and the anchors.</summary>
internal static class CoveragePage
{
    private const int MostAnchorsListed = 500;

    public static HtmlPage Of(CoverageStudy study, FigureFolder figures)
    {
        var map = study.Map;
        var page = new HtmlPage($"Coverage of {Path.GetFileName(study.Plan.Scenario.Source)}", figures);
        page.AddNote($"RadioNet coverage · seed {study.Scenario.Seed} · {CoverageText.SetUp(study)}");
        page.AddLead(string.Join(' ', CoverageText.Answer(study)));
        page.AddWarnings(study.Warnings);
        page.AddHighlights(
        [
            new Highlight(Shown(map.Quantile(0.5)), "median bound"),
            new Highlight(Shown(map.Quantile(0.9)), "90th percentile"),
            new Highlight(Amount.Percent(1 - map.UnlocatedShare), "of the points located"),
            new Highlight(Amount.Count(map.Anchors.Count), "anchors"),
        ]);

        page.AddHeading("The map");
        page.AddWidget("coverage", DataOf(study).ToJsonString(), "coverage.js");
        page.AddNote(
            "Each point has the localization.bound_m that a run would give for many tags standing there. One tag may do "
            + "better or worse, by its own fading. The errors of links are those of "
            + $"{Amount.Count(study.Model.TrialCount, "trial")} on the simulator's signal chain.");
        if (map.Located > 0)
        {
            page.AddCharts([Distribution(study)]);
        }

        page.AddHeading("Anchors");
        page.AddNote(
            $"In metres, as in anchors.csv{(map.Anchors.Count > MostAnchorsListed ? ", which lists the rest" : "")}. "
            + "scenario.yaml, beside this file, has these anchors.");
        var columns = study.HasPlaced ? .. : ..^1;
        var rows = CoverageText.AnchorRows(study).Take(MostAnchorsListed);
        page.AddTable(CoverageText.AnchorHeader[columns], rows.Select(row => row[columns]));
        return page;
    }

    private static string Shown(double bound) => double.IsFinite(bound) ? Amount.Distance(bound) : "not located";

    private static Chart Distribution(CoverageStudy study)
    {
        // A curve ends below one by the share that is not located.
        static Series Of(string name, CoverageMap map)
        {
            var located = Series.Cdf(name, map.Bounds.Where(bound => bound.IsLocated).Select(bound => bound.Metres));
            return located with { Y = [.. located.Y.Select(share => share * map.Located / map.Points.Length)] };
        }

        List<Series> series = [Of(study.HasPlaced ? "With the placed anchors" : "Bound", study.Map)];
        series.AddRange(study.Before is { } before ? [Of("With the scenario's own", before)] : []);
        var across = Axis.For("Bound (m)", series.SelectMany(each => each.X));
        return new Chart("Bound: distribution", across, new Axis("Share of the points below") { Range = (0, 1.02) }, series)
        {
            Caption = "Points that cannot be located are below no bound.",
        };
    }

    private static JsonObject DataOf(CoverageStudy study)
    {
        var (map, grid) = (study.Map, study.Map.Grid);
        var floorPlan = study.Scenario.FloorPlan?.Image!.ToDataUri();
        JsonObject Drawn(double width)
        {
            var drawing = new MapDrawing(study, width);
            var first = drawing.At(map.Points[0]);
            return new JsonObject
            {
                ["svg"] = drawing.ToSvg(floorPlan is null ? null : ""),
                ["width"] = width,
                ["first"] = new JsonArray(first.X, first.Y),
                ["pitch"] = drawing.At(map.Points[0] + new Point(grid.Step, 0)).X - first.X,
            };
        }

        return new JsonObject
        {
            ["wide"] = Drawn(MapDrawing.TwoColumns),
            ["narrow"] = Drawn(MapDrawing.OneColumn),
            ["plan"] = floorPlan,
            ["origin"] = new JsonArray(grid.Area.West, grid.Area.South),
            ["step"] = grid.Step,
            ["columns"] = grid.Columns,
            ["bounds"] = Packed(Array.ConvertAll(map.Bounds, bound => (float)bound.Metres)),
            ["anchors"] = Packed(Array.ConvertAll(map.Bounds, bound => (ushort)Math.Min(bound.Anchors, ushort.MaxValue))),
        };
    }

    private static string Packed<T>(T[] values)
        where T : unmanaged => Convert.ToBase64String(MemoryMarshal.AsBytes(values.AsSpan()));
}
