using System.Globalization;
using RadioNet.Results.Report;

namespace RadioNet.Results.Coverage.Output;

/// <summary>What the terminal and the page both say of a study.</summary>
internal static class CoverageText
{
    public static string[] AnchorHeader => ["anchor", "x", "y", "z", ""];

    public static string SetUp(CoverageStudy study)
    {
        var (area, step, height) = study.Map.Grid;
        var like = study.Plan.Tag is { } tag ? $" like {tag.Id}" : "";
        return $"{Amount.Count(study.Map.Points.Length, "point")}, {Plain(step)} m apart, from [{Plain(area.West)}, "
            + $"{Plain(area.South)}] to [{Plain(area.East)}, {Plain(area.North)}], "
            + $"for a tag{like} at a height of {Plain(height)} m.";
    }

    public static IEnumerable<string> Answer(CoverageStudy study)
    {
        var count = study.Map.Anchors.Count;
        var anchors = !study.HasPlaced ? Amount.Count(count, "anchor")
            : study.Kept == 0 ? Amount.Count(count, "placed anchor")
            : $"{Amount.Count(study.Kept)} kept and {Amount.Count(count - study.Kept, "placed anchor")}";
        yield return $"With {anchors}, {Verdict(study.Map)}.";
        if (study.Before is { } before)
        {
            yield return $"With the scenario's own {Amount.Count(before.Anchors.Count)}, {Verdict(before)}.";
        }
    }

    public static IEnumerable<string[]> AnchorRows(CoverageStudy study) =>
        from anchor in study.Map.Anchors.Index()
        let place = anchor.Item.Position
        let origin = anchor.Index < study.Kept ? "kept" : "placed"
        select new[] { anchor.Item.Id, Plain(place.X), Plain(place.Y), Plain(place.Z), origin };

    public static string Plain(double metres) => (metres + 0.0).ToString("0.###", CultureInfo.InvariantCulture);

    private static string Verdict(CoverageMap map)
    {
        if (map.Located == 0)
        {
            return "no point can be located";
        }

        var unlocated = map.Unlocated == 0
            ? "every point can be located"
            : $"{Amount.Count(map.Unlocated, "point")} ({Amount.Percent(map.UnlocatedShare)}) cannot be located";
        return double.IsFinite(map.Quantile(0.9))
            ? $"the bound is within {Amount.Distance(map.Quantile(0.5))} at half of the points and "
                + $"{Amount.Distance(map.Quantile(0.9))} at nine in ten, and {unlocated}"
            : $"{unlocated}, and the median bound of the others is {Amount.Distance(map.QuantileOfLocated(0.5))}";
    }
}
