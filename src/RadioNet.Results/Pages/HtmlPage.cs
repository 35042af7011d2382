using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;
using static System.Net.WebUtility;

namespace RadioNet.Results.Pages;

/// <summary>
/// One self-contained page of text, tables and charts. It carries plotly.js and forbids itself the network, so it works offline.
/// Whatever is added is shown as text, never taken for markup.
/// </summary>
/// <param name="title">Heads it.</param>
/// <param name="files">Gets each chart as SVG and CSV, which the page links to. It must lie beside the page.</param>
internal sealed class HtmlPage(string title, FigureFolder? files = null)
{
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:";

    private readonly StringBuilder _body = new();
    private readonly List<string> _scripts = ["page.js"];

    public void AddHeading(string text) => _body.Append(Element("h2", text)).Append('\n');

    public void AddParagraph(string text) => _body.Append(Element("p", text)).Append('\n');

    public void AddSubheading(string text) => _body.Append(Element("h3", text, "part")).Append('\n');

    /// <summary>The page's answer, set large.</summary>
    public void AddLead(string text) => _body.Append(Element("p", text, "lead")).Append('\n');

    /// <summary>A remark, set small.</summary>
    public void AddNote(string text) => _body.Append(Element("p", text, "note")).Append('\n');

    /// <summary>A box that stands out; nothing if there is no warning.</summary>
    public void AddWarnings(IReadOnlyList<string> warnings)
    {
        if (warnings.Count > 0)
        {
            _body.Append("<aside class=\"warnings\">").Append(Element("strong", warnings.Count == 1 ? "Warning" : "Warnings"));
            _body.Append("<ul>").AppendJoin("", warnings.Select(warning => Element("li", warning))).Append("</ul></aside>\n");
        }
    }

    public void AddHighlights(IEnumerable<Highlight> highlights) => _body
        .Append("<ul class=\"highlights\">")
        .AppendJoin("", highlights.Select(each => $"<li>{Element("strong", each.Value)} {Element("span", each.Label)}</li>"))
        .Append("</ul>\n");

    /// <summary>Named values, in as many columns as fit.</summary>
    public void AddDefinitions(List<(string Name, string Value)> entries)
    {
        _body.Append("<dl class=\"definitions\">");
        foreach (var (name, value) in entries)
        {
            _body.Append("<div>").Append(Element("dt", name)).Append(Element("dd", value)).Append("</div>");
        }

        _body.Append("</dl>\n");
    }

    /// <summary>An interactive part, made of this assembly's own resources.</summary>
    /// <param name="name">Its markup is the resource NAME.html, and its data go in the element NAME-data.</param>
    /// <param name="json">Its data.</param>
    /// <param name="scripts">They run in order, after page.js.</param>
    public void AddWidget(string name, string json, params string[] scripts)
    {
        _body.Append(Resource(typeof(HtmlPage).Assembly, name + ".html"));
        _body.Append("<script type=\"application/json\" id=\"").Append(name).Append("-data\">");
        _body.Append(json.Replace("<", "\\u003C")).Append("</script>\n");
        _scripts.AddRange(scripts);
    }

    /// <param name="header">The names of the columns.</param>
    /// <param name="rows">The cells.</param>
    /// <param name="needsAttention">Picks the rows to highlight, by their place.</param>
    public void AddTable(
        IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows, Func<int, bool>? needsAttention = null)
    {
        _body.Append("<div class=\"table\"><table>\n<thead><tr>").AppendJoin("", header.Select(cell => Element("th", cell)));
        _body.Append("</tr></thead>\n<tbody>\n");
        foreach (var (index, row) in rows.Index())
        {
            _body.Append(needsAttention?.Invoke(index) == true ? "<tr class=\"attention\">" : "<tr>");
            _body.AppendJoin("", row.Select(cell => Element("td", cell))).Append("</tr>\n");
        }

        _body.Append("</tbody></table></div>\n");
    }

    /// <summary>Charts side by side, as many to a row as fit.</summary>
    public void AddCharts(IEnumerable<Chart> charts) => AddFigures(charts.Select(chart => new PageFigure(chart)));

    /// <summary>
    /// Any plotly.js figures, each with <c>data</c> and <c>layout</c>. Pass their text through <see
    /// cref="PlotlyFigure.Literal"/>. They get no SVG.
    /// </summary>
    public void AddFigures(IEnumerable<(string Title, string Caption, JsonObject Figure)> figures) =>
        AddFigures(figures.Select(each => new PageFigure(each.Title, each.Caption, each.Figure)));

    public void AddFigures(IEnumerable<PageFigure> figures)
    {
        _body.Append("<div class=\"figures\">\n");
        foreach (var figure in figures)
        {
            // The default JSON encoder escapes '<', so no string can close the script element.
            _body.Append("<figure>").Append(Element("h3", figure.Title))
                .Append("<div class=\"plot\"></div><script type=\"application/json\">").Append(figure.Figure.ToJsonString());
            _body.Append("</script>").Append(Element("figcaption", figure.Caption));
            if (figure.Chart is { } chart && files?.Add(chart) is { } stem)
            {
                _body.Append("<p class=\"note\"><a href=\"").Append(stem).Append(".svg\">SVG</a> · ");
                _body.Append("<a href=\"").Append(stem).Append(".csv\">CSV</a></p>");
            }

            _body.Append("</figure>\n");
        }

        _body.Append("</div>\n");
    }

    public void WriteTo(TextWriter writer)
    {
        Assembly ours = typeof(HtmlPage).Assembly, plotly = typeof(Plotly.NET.Chart).Assembly;
        writer.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            {Element("title", title)}
            <link rel="icon" href="data:,">
            <style>{Resource(ours, "page.css")}</style>
            </head>
            <body>
            {Element("h1", title)}

            """);
        writer.Write(_body);
        WriteScript(writer, plotly, ".min.js");
        _scripts.ForEach(script => WriteScript(writer, ours, script));
        writer.Write("</body>\n</html>\n");
    }

    private static string Element(string tag, string text) => $"<{tag}>{HtmlEncode(text)}</{tag}>";

    private static string Element(string tag, string text, string style) =>
        $"<{tag} class=\"{style}\">{HtmlEncode(text)}</{tag}>";

    // In pieces, because plotly.js is megabytes long and every run writes it.
    private static void WriteScript(TextWriter writer, Assembly assembly, string ending)
    {
        using var reader = Open(assembly, ending);
        var piece = new char[1 << 15];
        writer.Write("<script>");
        while (reader.Read(piece, 0, piece.Length) is > 0 and var length)
        {
            writer.Write(piece, 0, length);
        }

        writer.Write("</script>\n");
    }

    private static string Resource(Assembly assembly, string ending)
    {
        using var reader = Open(assembly, ending);
        return reader.ReadToEnd();
    }

    private static StreamReader Open(Assembly assembly, string ending)
    {
        var name = assembly.GetManifestResourceNames().Single(name => name.EndsWith(ending, StringComparison.Ordinal));
        return new StreamReader(assembly.GetManifestResourceStream(name)!, bufferSize: 1 << 15);
    }
}
