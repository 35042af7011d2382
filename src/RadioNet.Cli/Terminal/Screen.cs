using Spectre.Console;

namespace RadioNet.Cli.Terminal;

/// <summary>Standard output as a person sees it. Spectre.Console is loaded only once there is something to show.</summary>
internal static class Screen
{
    // Longer lines are hard to read.
    private const int WidestColumns = 110;
    private const int NarrowestColumns = 20;
    private const int UsualColumns = 80;

    public static bool IsTerminal(TextWriter output) => output == Console.Out && !Console.IsOutputRedirected;

    public static IAnsiConsole Open(TextWriter output) => On(
        output,
        Console.WindowWidth > 0 ? Console.WindowWidth : UsualColumns,
        string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
            && Environment.GetEnvironmentVariable("TERM") != "dumb");

    /// <summary>A table whose first row names its columns. Cells wrap where the terminal is too narrow for them.</summary>
    public static void WriteColumns(TextWriter output, IReadOnlyList<string[]> rows)
    {
        var grid = new Grid().AddColumn(new GridColumn().PadLeft(2).PadRight(2));
        rows[0].Skip(1).ToList().ForEach(_ => grid.AddColumn(new GridColumn().RightAligned()));
        foreach (var (index, row) in rows.Index())
        {
            var style = new Style(decoration: index == 0 ? Decoration.Bold : Decoration.None);
            grid.AddRow([.. row.Select(cell => new Text(PlainText.Of(cell), style))]);
        }

        Open(output).Write(grid);
    }

    /// <param name="output">Gets the text.</param>
    /// <param name="columns">The terminal's width.</param>
    /// <param name="isStyled">If not, no escape code is written, not even for bold.</param>
    public static IAnsiConsole On(TextWriter output, int columns, bool isStyled)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(output),
            Ansi = !isStyled ? AnsiSupport.No : OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
            ColorSystem = isStyled ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,

            // They would turn colour on under a CI service's variables, whatever NO_COLOR says.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = Math.Clamp(columns, NarrowestColumns, WidestColumns);
        return console;
    }
}
