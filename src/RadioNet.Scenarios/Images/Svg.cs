using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using RadioNet.Scenarios.Files;

namespace RadioNet.Scenarios.Images;

/// <summary>Checks that an SVG is well formed, and reads its proportions.</summary>
internal static partial class Svg
{
    private const string Namespace = "http://www.w3.org/2000/svg";

    /// <summary>Pixels in each unit of CSS.</summary>
    private static readonly Dictionary<string, double> Units = new()
    {
        [""] = 1,
        ["px"] = 1,
        ["pt"] = 96 / 72.0,
        ["pc"] = 16,
        ["in"] = 96,
        ["cm"] = 96 / 2.54,
        ["mm"] = 96 / 25.4,
    };

    public static FormatException NoImage(FileFormat? format) =>
        new(format is null ? "this is no PNG, JPEG or SVG image" : $"this is {format.Name}; save the plan as PNG, JPEG or SVG");

    /// <exception cref="FormatException">It is no SVG that a browser would draw.</exception>
    public static PlanImage Read(InputFile file, int mostBytes, List<string> notices)
    {
        var text = TextOf(file, mostBytes);

        // Drawing programs declare entities, so those are expanded, within the limit. Nothing outside the file is opened.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = mostBytes,
        };
        try
        {
            using var reader = XmlReader.Create(new StringReader(text), settings);
            reader.MoveToContent();
            if (reader is not { LocalName: "svg", NamespaceURI: Namespace })
            {
                throw reader.LocalName == "svg"
                    ? new FormatException($"browsers draw an SVG only if its first element has xmlns=\"{Namespace}\"")
                    : NoImage(FileFormat.OfText(text));
            }

            var (width, height) = SizeOf(reader);
            if (LinksToImages(reader))
            {
                notices.Add($"{file.Name}: the images that this SVG links to are not shown; embed them in it.");
            }

            return new PlanImage("image/svg+xml", Encoding.UTF8.GetBytes(text), width, height);
        }
        catch (XmlException flaw)
        {
            throw text.Contains("<svg", StringComparison.Ordinal)
                ? new FormatException($"this SVG image is not well formed: {flaw.Message}")
                : NoImage(FileFormat.OfText(text));
        }
    }

    // The page gets UTF-8 whatever the file was, so a declaration of another encoding must go.
    private static string TextOf(InputFile file, int mostBytes) =>
        Declaration().Replace(TextDecoder.AnyText(TextDecoder.Contents(file, mostBytes)), "${before}");

    private static (double Width, double Height) SizeOf(XmlReader root)
    {
        if (PixelsIn(root["width"]) is { } width && PixelsIn(root["height"]) is { } height)
        {
            return (width, height);
        }

        var box = (root["viewBox"] ?? "").Split([' ', ',', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return box is [_, _, var across, var down] && PixelsIn(across) is { } boxWidth && PixelsIn(down) is { } boxHeight
            ? (boxWidth, boxHeight)
            : throw new FormatException("this SVG image has no size; give its first element a viewBox, or a width and a height");
    }

    private static double? PixelsIn(string? length)
    {
        var text = (length ?? "").Trim();
        var number = text.TrimEnd([.. text.Where(char.IsAsciiLetter)]);
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value > 0
            && Units.TryGetValue(text[number.Length..], out var unit)
            ? value * unit
            : null;
    }

    /// <summary>Reads to the end, which also finds any flaw.</summary>
    private static bool LinksToImages(XmlReader reader)
    {
        var links = false;
        while (reader.Read())
        {
            var source = reader.LocalName == "image" ? reader["href"] ?? reader["href", "http://www.w3.org/1999/xlink"] : null;
            links |= source?.TrimStart().StartsWith("data:", StringComparison.Ordinal) == false;
        }

        return links;
    }

    [GeneratedRegex(@"\A(?<before>\s*)<\?xml\s[^>]*\?>")]
    private static partial Regex Declaration();
}
