using System.Globalization;
using System.Text;

namespace RadioNet.Results.Pages.Svg;

/// <summary>Writes SVG 1.1 in points, with plain attributes and no style sheet, which every converter and editor reads.</summary>
internal sealed class Canvas
{
    /// <summary>A page's pixel, in points, for a chart shrunk to one column.</summary>
    public const double Pixel = 0.55;

    private const double PointsPerCentimetre = 72 / 2.54;

    private readonly StringBuilder _body = new();
    private int _clips;

    public static string At(double x, double y) => Number(x) + " " + Number(y);

    public static string Box(double left, double top, double right, double bottom) =>
        $"M{At(left, top)}H{Number(right)}V{Number(bottom)}H{Number(left)}Z";

    public static string Segment(double fromX, double fromY, double toX, double toY) => $"M{At(fromX, fromY)}L{At(toX, toY)}";

    public void Stroke(string path, string colour, double width, string dash = "solid")
    {
        var pattern = dash switch { "dash" => "4 2", "dot" => "1 1.5", "dashdot" => "4 1.5 1 1.5", "longdash" => "7 2", _ => "" };
        var dashes = pattern == "" ? "" : $" stroke-dasharray=\"{pattern}\"";
        Path(path, $"fill=\"none\" stroke=\"{colour}\" stroke-width=\"{Number(width)}\"{dashes}");
    }

    public void Fill(string path, string colour, double opacity = 1) =>
        Path(path, opacity == 1 ? $"fill=\"{colour}\"" : $"fill=\"{colour}\" fill-opacity=\"{Number(opacity)}\"");

    /// <summary>Text whose baseline starts, has its middle or ends at a point. Turned, it reads upwards.</summary>
    public void Text(
        double x, double y, string text, string anchor = "start",
        bool isTurned = false, string exponent = "", bool isLight = false)
    {
        var place = isTurned ? $"transform=\"translate({At(x, y)}) rotate(-90)\"" : $"x=\"{Number(x)}\" y=\"{Number(y)}\"";
        _body.Append("<text ").Append(place).Append(isLight ? " fill=\"#ffffff\"" : "");
        _body.Append(" text-anchor=\"").Append(anchor).Append("\">").Append(Escaped(text));
        if (exponent != "")
        {
            _body.Append("<tspan dy=\"-3\" font-size=\"").Append(Number(Lettering.ExponentSize)).Append("\">");
            _body.Append(Escaped(exponent)).Append("</tspan>");
        }

        _body.Append("</text>\n");
    }

    /// <summary>An image that fills a box. Its source is a data URI, or empty if it is to be filled in later.</summary>
    public void Image(string source, double left, double top, double width, double height) => _body
        .Append("<image xlink:href=\"").Append(source).Append("\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"")
        .Append(" x=\"" + Number(left) + "\" y=\"" + Number(top) + "\" width=\"" + Number(width))
        .Append("\" height=\"" + Number(height) + "\" preserveAspectRatio=\"none\"/>\n");

    /// <summary>Until <see cref="EndClip"/>, only what is inside the outline shows.</summary>
    public void BeginClip(string outline)
    {
        var id = "panel" + Number(++_clips);
        _body.Append("<clipPath id=\"" + id + "\"><path d=\"" + outline + "\"/></clipPath>\n");
        _body.Append("<g clip-path=\"url(#" + id + ")\">\n");
    }

    public void EndClip() => _body.Append("</g>\n");

    public string Finish(double width, double height, string title, string description) => $"""
        <?xml version="1.0" encoding="UTF-8"?>
        <svg xmlns="http://www.w3.org/2000/svg" version="1.1" viewBox="0 0 {At(width, height)}" stroke-linejoin="round"
         width="{Number(width / PointsPerCentimetre)}cm" height="{Number(height / PointsPerCentimetre)}cm"
         font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="{Number(Lettering.Size)}">
        <title>{Escaped(title)}</title>
        <desc>{Escaped(description.Trim())}</desc>
        <rect width="100%" height="100%" fill="#ffffff"/>
        {_body.ToString()}</svg>

        """;

    private static string Number(double value) => (Math.Round(value, 2) + 0.0).ToString(CultureInfo.InvariantCulture);

    private static string Escaped(string text) => PlotlyFigure.Literal(Lettering.Printable(text));

    private void Path(string path, string paint)
    {
        if (path != "")
        {
            _body.Append("<path d=\"").Append(path).Append("\" ").Append(paint).Append("/>\n");
        }
    }
}
