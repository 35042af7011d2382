using System.CommandLine;
using RadioNet.Analysis.Fits;
using RadioNet.Cli.Terminal;
using RadioNet.Core;

namespace RadioNet.Cli.Commands;

/// <summary><c>--fit</c>, for the commands that fit the clock model.</summary>
internal sealed class FitOption : Option<string>
{
    public FitOption(string contents)
        : base("--fit")
    {
        Description = $"The fragment to write, for a scenario's include: {contents}. A page goes beside it, as .html.";
        HelpName = "FILE";
    }

    public static void Show(TextWriter output, IFittedNoise fit)
    {
        output.WriteLine();
        SummaryTable.WriteColumns(output, fit.Table);
        output.WriteLine(fit.Comparison.Verdict);
    }

    /// <exception cref="InputException">It names the same file as <c>--out</c>.</exception>
    public string? Read(ParseResult parsed, string? table) =>
        parsed.GetValue(this) is not { } path ? null
        : path.Length > 0 && table is { Length: > 0 } && Path.GetFullPath(path) == Path.GetFullPath(table)
            ? throw new InputException(Name, null, "this is the same file as --out")
            : path;
}
