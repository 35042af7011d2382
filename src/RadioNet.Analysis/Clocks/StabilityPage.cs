using RadioNet.Analysis.Fits;
using RadioNet.Results.Pages;
using RadioNet.Signal.Stability;

namespace RadioNet.Analysis.Clocks;

/// <summary>The page that goes beside the table of <c>analyze clock</c>: the curves, and how the log was understood.</summary>
internal static class StabilityPage
{
    public static HtmlPage Of(ClockAnalysis analysis, string logPath)
    {
        var (name, points) = (Path.GetFileName(logPath), analysis.Octaves);
        var page = new HtmlPage($"Clock stability of {name}");
        page.AddParagraph($"How far the clock's rate and time wander, averaged over up to {points[^1].TauSeconds:G6} s.");
        var least = points.MinBy(point => point.OverlappingAllan);
        Highlight first = new(Figure(points[0].OverlappingAllan), $"Allan deviation at {points[0].TauSeconds:G6} s");
        Highlight lowest = new(Figure(least.OverlappingAllan), $"lowest Allan deviation, at {least.TauSeconds:G6} s");
        page.AddHighlights(least == points[0] ? [first] : [first, lowest]);
        var allan = Curve("Overlapping Allan", point => point.OverlappingAllan);
        var modified = Curve("Modified Allan", point => point.ModifiedAllan);
        var time = Curve("Time deviation", point => point.TimeDeviationSeconds);
        var tau = NoisePageParts.Tau;
        Chart[] charts =
        [
            new("Frequency stability", tau, Axis.Log("Deviation"), [allan, modified])
            {
                Caption = "Phase noise falls as 1/τ or faster, and white frequency noise as 1/√τ. Flicker is level; wander and "
                    + "drift rise. Drift is not removed.",
            },
            new("Time stability", tau, Axis.Log("Time deviation (s)"), [time])
            {
                Caption = "The last points rest on few independent terms, and are the least certain.",
            },
        ];
        page.AddPowersOfTen(charts);
        page.AddNotices(analysis.Notices, logPath);
        page.AddHeading("Values");
        page.AddTable(
            ["τ (s)", "Overlapping Allan", "Modified Allan", "Time deviation (s)", "Terms of the Allan deviation"],
            points.Select((point, octave) => new[]
            {
                $"{point.TauSeconds:G6}", Figure(point.OverlappingAllan), Figure(point.ModifiedAllan),
                Figure(point.TimeDeviationSeconds), $"{analysis.Stability.TermsAt(1 << octave):N0}",
            }));
        return page;

        Series Curve(string label, Func<StabilityPoint, double> deviation) =>
            new(label, [.. points.Select(point => point.TauSeconds)], [.. points.Select(deviation)]);
    }

    /// <summary>The page that goes beside the fragment.</summary>
    public static HtmlPage Of(ClockFit fit, ClockAnalysis analysis, string logPath)
    {
        var page = new HtmlPage($"Clock model of {Path.GetFileName(logPath)}");
        page.AddFit(fit, "Measured");
        page.AddNotices(analysis.Notices, logPath);
        return page;
    }

    private static string Figure(double value) => FormattableString.Invariant($"{value:0.00e+0}");
}
