using RadioNet.Analysis.Fits;
using RadioNet.Results.Pages;

namespace RadioNet.Analysis.Exchanges;

/// <summary>The page of <c>analyze twr</c>: the links' figures, and the model over them if one was fitted.</summary>
internal static class TwrPage
{
    private const int MostLinksDrawn = 40;
    private const int MostPointsPerLink = 200;

    public static HtmlPage Of(TwrAnalysis analysis, TwrFit? fit, string logPath)
    {
        var page = new HtmlPage($"Two-way ranging in {Path.GetFileName(logPath)}");
        page.AddParagraph(TwrTables.Counts(analysis));
        page.AddWarnings(analysis.Warnings);
        if (fit is not null)
        {
            page.AddFit(fit, "Measured, median of the links");
        }

        page.AddHeading("The links");
        page.AddCharts([Errors(analysis, fit), Skews(analysis)]);
        var rows = TwrTables.OfLinks(analysis);
        page.AddTable(rows[0], rows[1..]);
        page.AddNotices(analysis.Notices, logPath);
        return page;
    }

    private static Chart Errors(TwrAnalysis analysis, TwrFit? fit)
    {
        var errors = Series.Cdf("Measured", analysis.Links.SelectMany(
            link => link.Ranges.Where(double.IsFinite).Select(range => 100 * (range - link.RangeMetres))));
        var reach = 500 * analysis.MedianOf(
            link => Math.Max(link.Scatter, double.IsNaN(link.DeviationMetres) ? 0 : link.DeviationMetres));
        double[] steps = [.. Enumerable.Range(-50, 101).Select(step => step * reach / 50)];
        Series[] model = fit is null ? [] : [Series.Of("Model", steps, centimetres =>
            MathNet.Numerics.Distributions.Normal.CDF(0, 100 * fit.ModelDeviationMetres, centimetres), SeriesStyle.Theory)];
        var axis = new Axis("Range less its link's median (cm)") { Range = (-reach, reach) };
        return new Chart("The scatter of the ranges", axis, new Axis("Share below"), [errors, .. model])
        {
            Caption = $"All links together, wild ranges included. {fit?.RangeParts}",
        };
    }

    private static Chart Skews(TwrAnalysis analysis)
    {
        List<double> exchanges = [], changes = [];
        foreach (var link in analysis.Links.Take(MostLinksDrawn))
        {
            var (stride, median) = (1 + (link.Skews.Length / MostPointsPerLink), link.SkewPpm);
            var shown = Enumerable.Range(0, link.Skews.Length).Where(at => at % stride == 0).ToList();
            exchanges.AddRange([.. shown.Select(at => at + 1.0), double.NaN]);
            changes.AddRange([.. shown.Select(at => 1e3 * ((link.Skews[at] * 1e6) - median)), double.NaN]);
        }

        Series skews = new("Each link", exchanges, changes, SeriesStyle.Curve);
        return new Chart("How the skews change", new Axis("Exchange"), new Axis("Skew less its link's median (ppb)"), [skews])
        {
            Caption = "A curve that settles is a radio that warms up. The Allan deviation includes it."
                + (analysis.Links.Count > MostLinksDrawn ? $" The first {MostLinksDrawn} links are drawn." : ""),
        };
    }
}
