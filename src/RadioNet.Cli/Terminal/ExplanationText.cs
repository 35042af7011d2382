using RadioNet.Results.Explaining;

namespace RadioNet.Cli.Terminal;

/// <summary>Explanations as plain text, the same on a terminal and in a pipe.</summary>
internal static class ExplanationText
{
    private const int Width = 100;

    public static void Write(TextWriter output, IEnumerable<Explanation> explanations)
    {
        var blocks = explanations.Select(explanation => string.Join('\n', Lines(explanation)));
        output.WriteLine(PlainText.Of(string.Join("\n\n", blocks)).Replace('\u00A0', ' '));
    }

    private static IEnumerable<string> Lines(Explanation explanation) =>
    [
        explanation.Heading,
        .. Wrapped(explanation.Lead),

        // In one line, so that it can be copied.
        .. explanation.Remedy is { } remedy ? [$"  {remedy.Text}"] : Array.Empty<string>(),
        .. explanation.Rows.Count > 0 ? ["", .. Table(explanation), ""] : Array.Empty<string>(),
        .. explanation.Notes.SelectMany(Wrapped),
    ];

    private static IEnumerable<string> Table(Explanation explanation)
    {
        List<IReadOnlyList<string>> rows = [explanation.Header, .. explanation.Rows];
        int[] widths = [.. explanation.Header.Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select((row, index) => (index > 0 && index - 1 == explanation.NamedRow ? "> " : "  ") + string.Join(
            "  ", row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]))));
    }

    private static IEnumerable<string> Wrapped(string text)
    {
        var line = " ";
        foreach (var word in text.Split(' '))
        {
            if (line.Length > 1 && line.Length + 1 + word.Length > Width)
            {
                yield return line;
                line = " ";
            }

            line += " " + word;
        }

        yield return line;
    }
}
