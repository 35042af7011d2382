using System.Text;

namespace RadioNet.Results.Pages.Svg;

/// <summary>
/// The room that text takes, in points, with no font installed. The widths are about those of DejaVu Sans, a common and wide
/// stand-in where Helvetica and Arial are missing.
/// </summary>
internal static class Lettering
{
    public const double Size = 8;
    public const double LineHeight = 9.5;
    public const double ExponentSize = 6;

    private const int MostLines = 4;

    public static double WidthOf(ReadOnlySpan<char> text)
    {
        var ems = 0.0;
        foreach (var letter in text)
        {
            ems += letter switch
            {
                'i' or 'j' or 'l' or 'I' or '\'' => 0.28,
                ' ' or '.' or ',' or ':' or ';' or '|' or '/' => 0.33,
                'f' or 't' or 'r' or '(' or ')' or '[' or ']' or '-' or '!' => 0.4,
                'c' or 's' or 'z' => 0.54,
                'm' or 'M' or 'W' or '%' or '@' or '…' => 1,
                'w' or '&' or '=' or '+' or '<' or '>' or '#' or '−' or '×' => 0.84,
                >= 'A' and <= 'Z' => 0.74,
                < '\u0370' => 0.635,
                < '\u1100' => 0.72,
                _ => 1,
            };
        }

        return ems * Size;
    }

    public static double WidthOf(Tick tick) => WidthOf(tick.Text) + (WidthOf(tick.Exponent) * ExponentSize / Size);

    /// <summary>Breaks text after spaces or dots if it can. What a few lines cannot hold becomes an ellipsis.</summary>
    public static List<string> Wrap(string text, double width, int mostLines = MostLines)
    {
        var lines = new List<string>();
        for (var rest = Printable(text).Trim(); rest != "";)
        {
            var isLast = lines.Count == mostLines - 1;
            var length = Fitting(rest, width);
            if (length < rest.Length && isLast)
            {
                lines.Add(rest[..Fitting(rest, width - Size)] + "…");
                break;
            }

            length = length < rest.Length ? BreakWithin(rest, length) : length;
            lines.Add(rest[..length].TrimEnd());
            rest = rest[length..].TrimStart();
        }

        return lines;
    }

    /// <summary>One line of characters that XML allows. Others become spaces or replacement characters.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        for (var at = 0; at < text.Length; at++)
        {
            var letter = text[at];
            if (char.IsSurrogatePair(text, at))
            {
                printable.Append(letter).Append(text[++at]);
            }
            else
            {
                var isBarred = char.IsControl(letter) || char.IsSurrogate(letter) || letter >= '\uFFFE';
                printable.Append(letter is '\t' or '\n' or '\r' ? ' ' : isBarred ? '\uFFFD' : letter);
            }
        }

        return printable.ToString();
    }

    // At least one character, and never half of one.
    private static int Fitting(string text, double width)
    {
        var length = 0;
        while (length < text.Length)
        {
            var next = char.IsSurrogatePair(text, length) ? 2 : 1;
            width -= WidthOf(text.AsSpan(length, next));
            if (width < -1e-9 && length > 0)
            {
                break;
            }

            length += next;
        }

        return length;
    }

    private static int BreakWithin(string text, int length)
    {
        for (var at = length; at > 0; at--)
        {
            if (text[at] == ' ' || (text[at - 1] is '.' or '_' && !char.IsAsciiDigit(text[at])))
            {
                return at;
            }
        }

        return length;
    }
}
