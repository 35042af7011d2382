using System.CommandLine;
using RadioNet.Cli.Terminal;
using RadioNet.Sweeps.Comparing;

namespace RadioNet.Cli.Commands;

/// <summary><c>radionet compare</c>: sets runs, or sweeps, against the first of them.</summary>
internal sealed class CompareCommand : Command
{
    private const int MostKeysShown = 40;

    private readonly Argument<string[]> _folders = new("RESULTS")
    {
        Description = "The folders of runs, or of sweeps, of any release. The first is the baseline. One alone is only shown.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for the page, the table and the figures. By default results/comparison.",
        HelpName = "DIR",
    };

    private readonly Option<bool> _all = new("--all") { Description = "Prints every key that differs and every figure." };
    private readonly ProtocolsOption _protocols = new();

    public CompareCommand()
        : base("compare", "Show the keys that differ between results, their figures side by side, and their charts overlaid.")
    {
        Add(_folders);
        Add(_out);
        Add(_all);
        Add(_protocols);
        SetAction(Compare);
    }

    private void Compare(ParseResult parsed)
    {
        var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        var showsAll = parsed.GetValue(_all);
        var comparison = Comparison.Of(parsed.GetRequiredValue(_folders), _protocols.CatalogueIn(parsed));
        var page = ComparisonPage.Write(comparison, parsed.GetValue(_out) ?? Path.Combine("results", "comparison"));

        output.WriteLine(PlainText.Of(comparison.Answer));
        if (comparison.Sides.Count > 1)
        {
            var keys = comparison.Keys();
            var hidden = showsAll ? 0 : Math.Max(0, keys.Rows.Count - 1 - MostKeysShown);
            Write(output, keys with { Rows = [.. keys.Rows.SkipLast(hidden)] });
            output.Write(hidden > 0 ? $"  and {hidden} more; see --all\n" : "");
        }

        foreach (var table in comparison.Tables(showsAll ? comparison.Figures : comparison.MainFigures))
        {
            Write(output, table);
        }

        output.WriteLine(comparison.Legend == "" ? "" : $"\n{comparison.Legend}\n");
        comparison.Warnings.ForEach(warning => error.WriteLine($"Warning: {PlainText.Of(warning)}"));
        output.WriteLine($"Page: {PlainText.OnOneLine(page)}");
    }

    private static void Write(TextWriter output, TitledTable table)
    {
        output.WriteLine($"\n{PlainText.Of(table.Title)}");
        if (table.Rows.Count > 0 && Screen.IsTerminal(output))
        {
            Screen.WriteColumns(output, table.Rows);
        }
        else if (table.Rows.Count > 0)
        {
            SummaryTable.WriteColumns(output, table.Rows, indent: 2);
        }
    }
}
