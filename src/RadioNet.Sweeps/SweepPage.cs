using System.Globalization;
using RadioNet.Results.Files;
using RadioNet.Results.Pages;

namespace RadioNet.Sweeps;

/// <summary>sweep.html, and beside it the folder with each of its charts as SVG and CSV.</summary>
internal sealed class SweepPage(SweepTable table)
{
    // More charts than this make a browser slow, and means.csv has every figure.
    private const int MostCharts = 36;

    private readonly SweepCharts _charts = new(table);

    public void WriteTo(string path, string title)
    {
        var page = new HtmlPage(title, FigureFolder.Replacing(Path.GetDirectoryName(Path.GetFullPath(path))!));
        List<string> headlines = [.. table.MoteHeadlines, .. table.Headlines];
        page.AddParagraph(
            $"{table.Rows.Count} of {table.Plan.Runs.Count} runs have finished. Each figure is a mean across seeds, "
            + "with its 95% confidence interval by Student's t where there are two seeds or more.");
        page.AddWarnings(SweepWarnings.Of(table));
        page.AddCharts(headlines.Select(_charts.Of));
        AddTables(page, table.Overviews());
        AddCustom(page);

        var others = table.OfMotes.Union(table.Figures).Except([.. headlines, .. table.Custom]).Where(Varies)
            .Take(MostCharts - headlines.Count - table.CustomShown.Count).ToList();
        if (others.Count > 0)
        {
            page.AddHeading("Other figures that vary");
            page.AddCharts(others.Select(_charts.Of));
        }

        using var text = new StringWriter(CultureInfo.InvariantCulture);
        page.WriteTo(text);
        AtomicFile.Write(path, text.ToString());
    }

    private static void AddTables(HtmlPage page, IEnumerable<IReadOnlyList<string[]>> tables)
    {
        foreach (var rows in tables)
        {
            page.AddTable(rows[0], rows.Skip(1));
        }
    }

    private void AddCustom(HtmlPage page)
    {
        var shown = table.CustomShown;
        if (shown.Count == 0)
        {
            return;
        }

        page.AddHeading("Custom metrics");
        page.AddCharts(shown.Select(_charts.Of));
        AddTables(page, table.CustomOverviews());
        if (shown.Count < table.Custom.Count)
        {
            page.AddNote($"These are {shown.Count} of {table.Custom.Count}. {Sweep.MeansName} has them all.");
        }
    }

    private bool Varies(string figure) => table.Rows.Select(row => table.ValueOf(row, figure)).Distinct().Skip(1).Any();
}
