using RadioNet.Results;
using RadioNet.Results.Report;
using RadioNet.Scenarios;
using Spectre.Console;

namespace RadioNet.Cli.Terminal;

/// <summary>A run for a person at a terminal: the answer, the main figures of what ran, the warnings and the report.</summary>
/// <remarks>All is written as <see cref="Text"/> and none as markup, because ids, metrics and paths are the user's.</remarks>
internal static class RunDigest
{
    private const int MostFiguresOfATopic = 8;

    // In fewer columns, a topic's name stands above its figures and not beside them.
    private const int ColumnsForThree = 64;

    private static readonly Style Strong = new(decoration: Decoration.Bold);
    private static readonly Style Faint = new(decoration: Decoration.Dim);
    private static readonly Style Figure = new(Color.Teal, decoration: Decoration.Bold);
    private static readonly Style Alert = new(Color.Olive);

    /// <param name="screen">See <see cref="Screen"/>.</param>
    /// <param name="summary">Of a run with a folder.</param>
    /// <param name="scenario">What ran.</param>
    public static void Write(IAnsiConsole screen, RunSummary summary, Scenario scenario)
    {
        var unit = RunTimeUnit.For(scenario);
        var duration = unit.Written(scenario.Duration.Seconds);
        var length =
            summary.IsComplete ? $" for {duration}" : $", stopped at {unit.Written(summary["simulated_s"])} of {duration}";
        var radios = Amount.Count(summary["radios"], "radio");
        Say(screen, $"\n{radios}{length}, seed {summary.Content["seed"]}", summary.IsComplete ? Faint : Alert);
        Say(screen, $"{summary.Digests[0].Answer}\n", Strong);
        WriteFigures(screen, summary.Digests);
        foreach (var warning in summary.Warnings)
        {
            Say(screen, $"\nWarning: {warning}", Alert);
        }

        // The terminal wraps it, so that it can be copied or clicked in one piece.
        var report = Path.Combine(summary.Folder!, ReportSection.FileName);
        screen.Profile.Out.Writer.WriteLine($"\nReport: {PlainText.OnOneLine(report)}");
    }

    private static void WriteFigures(IAnsiConsole screen, IReadOnlyList<Digest> topics)
    {
        var isWide = screen.Profile.Width >= ColumnsForThree;
        var grid = NewGrid(isWide);
        foreach (var topic in topics)
        {
            var heading = new Text(topic.Heading, Strong);
            var figures = topic.Highlights.Take(MostFiguresOfATopic).ToList();
            if (topic.Highlights.Count > figures.Count)
            {
                figures.Add(new($"{topic.Highlights.Count - figures.Count}", "more in the report"));
            }

            foreach (var (index, (value, label)) in figures.Index())
            {
                Text[] cells = [new(value, Figure), new(PlainText.Of(label))];
                grid.AddRow(isWide ? [index == 0 ? heading : Text.Empty, .. cells] : cells);
            }

            if (!isWide)
            {
                screen.Write(new Rows(heading, new Padder(grid, new Padding(2, 0, 0, 0))));
                grid = NewGrid(isWide);
            }
        }

        if (isWide)
        {
            screen.Write(grid);
        }
    }

    private static Grid NewGrid(bool hasHeadings)
    {
        var grid = hasHeadings ? new Grid().AddColumn(new GridColumn().NoWrap()) : new Grid();
        return grid.AddColumn(new GridColumn().NoWrap().RightAligned()).AddColumn();
    }

    private static void Say(IAnsiConsole screen, string text, Style style)
    {
        screen.Write(new Text(PlainText.Of(text), style));
        screen.WriteLine();
    }
}
