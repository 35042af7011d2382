using RadioNet.Core;
using RadioNet.Results.Files;
using RadioNet.Results.Pages;

namespace RadioNet.Sweeps.Comparing;

/// <summary>compare.html, with compare.csv and the charts' files beside it.</summary>
internal static class ComparisonPage
{
    public const string PageName = "compare.html";
    public const string TableName = "compare.csv";

    /// <returns>The path of the page.</returns>
    /// <exception cref="InputException">The folder cannot be written, or has other results or figures.</exception>
    public static string Write(Comparison comparison, string folder)
    {
        // Their figures would be replaced, and the next run would refuse the folder for the files that are not its own.
        if (new[] { ResultFolder.SummaryName, Journal.FileName }.Any(name => File.Exists(Path.Combine(folder, name))))
        {
            throw new InputException(folder, null, "holds the results of a run or sweep; choose another folder with --out");
        }

        // Charts are named after their titles, so copies of a report's would be taken for an earlier comparison's.
        var (table, drawn) = (Path.Combine(folder, TableName), Path.Combine(folder, FigureFolder.Name));
        if (!File.Exists(table) && Directory.Exists(drawn) && Directory.EnumerateFileSystemEntries(drawn).Any())
        {
            throw new InputException(
                folder, null, $"holds '{FigureFolder.Name}', which is not from a comparison; choose another folder with --out");
        }

        OutputFile.PrepareFolder(folder);
        var charts = comparison.Charts();
        OutputFile.Write(table, comparison.WriteCsv);
        var names = comparison.Sides.Select(side => side.Name).ToList();
        var title = names.Count == 1 ? names[0] : $"{string.Join(", ", names.Skip(1))} against {names[0]}";
        var page = new HtmlPage(title, FigureFolder.Replacing(folder));
        page.AddNote($"RadioNet comparison · {string.Join(" · ", comparison.Sides.Select(side => side.Folder))}");
        page.AddLead(comparison.Answer);
        page.AddWarnings(comparison.Warnings);
        if (names.Count > 1)
        {
            Add(page, comparison.Keys(), page.AddHeading);
        }

        // Sweeps have a table for each figure, and those would push the charts out of sight.
        var areRuns = !comparison.Sides[0].IsSweep;
        if (areRuns)
        {
            AddFigures(page, "Main figures", comparison, comparison.MainFigures);
        }

        if (charts.Count > 0)
        {
            page.AddHeading("Charts");
            page.AddCharts(charts);
        }

        var (heading, figures) = areRuns ? ("All figures", comparison.Figures) : ("Main figures", comparison.MainFigures);
        AddFigures(page, heading, comparison, figures);
        if (names.Count > 1)
        {
            page.AddNote($"{TableName}, beside this file, has every figure.");
        }

        var path = Path.Combine(folder, PageName);
        OutputFile.Write(path, page.WriteTo);
        return path;
    }

    private static void AddFigures(HtmlPage page, string heading, Comparison comparison, IReadOnlyList<string> figures)
    {
        page.AddHeading(heading);
        page.AddNote(comparison.Legend);
        foreach (var table in comparison.Tables(figures))
        {
            Add(page, table, comparison.Sides[0].IsSweep ? page.AddSubheading : null);
        }
    }

    private static void Add(HtmlPage page, TitledTable table, Action<string>? addTitle)
    {
        addTitle?.Invoke(table.Title);
        if (table.Rows.Count > 0)
        {
            page.AddTable(table.Rows[0], table.Rows.Skip(1));
        }
    }
}
