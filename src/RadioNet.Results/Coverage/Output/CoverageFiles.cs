using System.Text.Json.Nodes;
using RadioNet.Results.Files;
using RadioNet.Results.Pages;

namespace RadioNet.Results.Coverage.Output;

/// <summary>What each file of a study holds.</summary>
internal static class CoverageFiles
{
    private const int SummaryVersion = 1;

    public static void Write(CoverageStudy study, string folder)
    {
        study.Scenario.SaveTo(folder);
        WritePoints(study.Map, Path.Combine(folder, "coverage.csv"));
        WriteAnchors(study.Map, Path.Combine(folder, "anchors.csv"));
        var drawing = new MapDrawing(study, MapDrawing.TwoColumns);
        File.WriteAllText(Path.Combine(folder, MapDrawing.FileName), drawing.ToSvg(study.Scenario.FloorPlan?.Image!.ToDataUri()));
        using var page = new StreamWriter(Path.Combine(folder, CoverageFolder.PageName));
        CoveragePage.Of(study, FigureFolder.Replacing(folder)).WriteTo(page);
    }

    public static JsonObject SummaryOf(CoverageStudy study)
    {
        var (area, step, height) = study.Map.Grid;
        return new JsonObject
        {
            ["version"] = SummaryVersion,
            ["seed"] = study.Scenario.Seed,
            ["area_m"] = new JsonArray(area.West, area.South, area.East, area.North),
            ["step_m"] = step,
            ["height_m"] = height,
            ["points"] = study.Map.Points.Length,
            ["trials"] = study.Model.TrialCount,
            ["map"] = FiguresOf(study.Map),
            ["before"] = study.Before is { } before ? FiguresOf(before) : null,
            ["warnings"] = new JsonArray([.. study.Warnings.Select(warning => JsonValue.Create(warning))]),
        };
    }

    private static JsonObject FiguresOf(CoverageMap map) => new()
    {
        ["anchors"] = map.Anchors.Count,
        ["located"] = map.Located,
        ["unlocated"] = map.Unlocated,
        ["median_m"] = Json.Figure(map.Quantile(0.5)),
        ["p90_m"] = Json.Figure(map.Quantile(0.9)),
        ["max_m"] = Json.Figure(map.Quantile(1)),
    };

    private static void WritePoints(CoverageMap map, string path)
    {
        using var table = new CsvFile(path, "x,y,anchors,bound_m");
        foreach (var (point, bound) in map.Points.Zip(map.Bounds))
        {
            table.Number(point.X).Number(point.Y).Number(bound.Anchors).Number(bound.Metres, decimals: 6).EndRow();
        }
    }

    private static void WriteAnchors(CoverageMap map, string path)
    {
        using var table = new CsvFile(path, "id,x,y,z");
        foreach (var (id, (x, y, z), _) in map.Anchors)
        {
            table.Text(id).Number(x).Number(y).Number(z).EndRow();
        }
    }
}
