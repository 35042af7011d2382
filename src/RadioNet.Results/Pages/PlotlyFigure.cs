using System.Text.Json.Nodes;
using RadioNet.Results.Pages.Svg;

namespace RadioNet.Results.Pages;

/// <summary>Describes a <see cref="Chart"/> in plotly.js's JSON. page.js sets out its panels and its legend.</summary>
internal static class PlotlyFigure
{
    // A plot's size on a narrow screen, in the units of Lettering, whose letters are 2/3 of a page's.
    private const double Narrowest = 200;
    private const double Lowest = 150;
    private const double Margin = 0.05;

    public static JsonObject Of(Chart chart)
    {
        var traces = new JsonArray();
        var looks = Look.Of(chart);
        var panels = chart.Panels();
        var upright = Scale.Upright(chart, Margin);
        var listed = new HashSet<string>();
        for (var index = 0; index < looks.Length; index++)
        {
            var series = chart.Series[index];
            var group = panels.Count > 1 ? Literal(series.Name) : $"{index}";
            var trace = Trace(chart, series, looks[index]);
            trace["showlegend"] = series.IsListed && series.Name != "" && listed.Add(group);
            trace["offsetgroup"] = group;
            if (chart.HasBand(series))
            {
                Place(Band(chart, series, looks[index], upright), group, panels.IndexOf(series.Panel));
            }
            else if (series.Low is not null)
            {
                trace["error_y"] = ErrorBars(series, upright);
            }

            Place(trace, group, panels.IndexOf(series.Panel));
        }

        var layout = Layout(chart, upright, panels);
        layout["showlegend"] = listed.Count > 1 || chart.LegendTitle != "";
        return new JsonObject { ["data"] = traces, ["layout"] = layout };

        void Place(JsonObject trace, string group, int panel)
        {
            trace["legendgroup"] = group;
            if (panel > 0)
            {
                trace["xaxis"] = $"x{panel + 1}";
                trace["yaxis"] = $"y{panel + 1}";
            }

            traces.Add(trace);
        }
    }

    /// <summary>Text that plotly.js shows as written. It would otherwise act on some tags, links among them.</summary>
    public static string Literal(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>JSON has no NaN or infinity, and plotly.js takes null for a gap.</summary>
    public static JsonArray Numbers(IEnumerable<double> values) =>
        [.. values.Select(value => double.IsFinite(value) ? JsonValue.Create(value) : null)];

    private static JsonArray Texts(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    // plotly.js breaks no lines itself.
    private static string Wrapped(string text) => string.Join("<br>", Lettering.Wrap(text, Narrowest).Select(Literal));

    private static string Heading(Chart chart, string panel) => chart.PanelKeys.Count == 0
        ? Wrapped(panel)
        : string.Join("<br>", chart.PanelKeys.Zip(panel.Split('\n'), (key, value) => Wrapped($"{key}: {value}")));

    private static JsonArray Places(Axis axis, IEnumerable<double> values) => axis.Categories is { } names
        ? [.. values.Select(value => axis.Takes(value) ? (JsonNode)Literal(names[(int)value]) : null)]
        : Numbers(values);

    private static JsonObject Trace(Chart chart, Series series, Look look)
    {
        var trace = new JsonObject
        {
            ["name"] = Wrapped(series.Name),
            ["x"] = Places(chart.X, series.X),
            ["y"] = Places(chart.Y, series.Y),
        };
        if (series.Notes is not null)
        {
            trace["text"] = Texts(series.Notes.Select(Literal));
        }

        if (series.Notes is not null || chart.IsPlan)
        {
            trace["hoverinfo"] = series.Notes is null || series.Style == SeriesStyle.Bars ? "skip" : "text";
        }

        if (series.Style == SeriesStyle.Bars)
        {
            trace["type"] = "bar";
            trace["orientation"] = "h";
            trace["marker"] = new JsonObject { ["color"] = look.Colour };
            return trace;
        }

        // A screen has colour and a legend that answers clicks, so dashes are kept for theory.
        var dash = series.Style == SeriesStyle.Theory || series.Look is not null ? look.Dash : "solid";
        trace["mode"] =
            series.Style switch { SeriesStyle.Measured => "lines+markers", SeriesStyle.Points => "markers", _ => "lines" };
        trace["line"] = new JsonObject { ["color"] = look.Colour, ["dash"] = dash, ["width"] = look.LineWidth };
        trace["marker"] = new JsonObject
        {
            ["color"] = look.Colour,
            ["symbol"] = look.Marker + (look.IsOpen ? "-open" : ""),
            ["size"] = look.Size,
            ["opacity"] = look.Opacity,
        };
        return trace;
    }

    private static double LowEnd(double value, Scale upright) =>
        upright.Axis.IsLogarithmic ? Math.Max(value, upright.Low) : value;

    private static JsonObject Band(Chart chart, Series series, Look look, Scale upright) => new()
    {
        ["x"] = Places(chart.X, series.X.Concat(series.X.Reverse())),
        ["y"] = Numbers(series.High!.Concat(series.Low!.Reverse().Select(low => LowEnd(low, upright)))),
        ["mode"] = "none",
        ["fill"] = "toself",
        ["fillcolor"] = look.Colour + "33",
        ["hoverinfo"] = "skip",
        ["showlegend"] = false,
    };

    private static JsonObject ErrorBars(Series series, Scale upright) => new()
    {
        ["array"] = Numbers(series.High!.Select((high, point) => high - series.Y[point])),
        ["thickness"] = 1.2,
        ["arrayminus"] = Numbers(series.Low!.Select((low, point) => series.Y[point] - LowEnd(low, upright))),
    };

    private static JsonObject Layout(Chart chart, Scale upright, List<string> panels)
    {
        var across = Layout(Scale.Across(chart, Margin), Narrowest, tick => Lettering.WidthOf(tick) + Lettering.Size);
        var up = Layout(upright, Lowest, _ => 2 * Lettering.Size);
        var layout = new JsonObject { ["xaxis"] = across, ["yaxis"] = up };
        if (chart.Y.Categories is not null)
        {
            up["autorange"] = "reversed";
            up["ticksuffix"] = " ";
        }
        else if (chart.Y.IsLogarithmic && chart.Series.Any(series => series.Low is not null))
        {
            up["range"] = Numbers([Math.Log10(upright.Low), Math.Log10(upright.High)]);
        }

        if (chart.IsPlan)
        {
            up["scaleanchor"] = "x";
        }

        if (chart.IsDodged())
        {
            layout["scattermode"] = "group";
            layout["scattergap"] = 0.6;
        }

        var title = new JsonObject { ["text"] = Wrapped(chart.LegendTitle), ["side"] = "top" };
        layout["legend"] = new JsonObject { ["title"] = title };
        layout["shapes"] = new JsonArray([.. chart.Marks.Select(Shape)]);
        layout["meta"] = new JsonObject { ["panels"] = Texts(panels.Select(panel => Heading(chart, panel))) };
        return layout;
    }

    private static JsonObject Layout(Scale scale, double length, Func<Tick, double> room)
    {
        var axis = scale.Axis;
        var layout = new JsonObject
        {
            ["title"] = new JsonObject { ["text"] = Wrapped(axis.Title), ["standoff"] = 10 },
            ["type"] = axis.Categories is not null ? "category" : axis.IsLogarithmic ? "log" : "linear",
            ["rangemode"] = axis.HasZero ? "tozero" : "normal",
            ["zeroline"] = axis.HasZero && scale.Low < 0,
        };
        if (axis.Range is var (low, high))
        {
            layout["range"] = Numbers(axis.IsLogarithmic ? [Math.Log10(low), Math.Log10(high)] : [low, high]);
        }

        if (axis.Categories is { } names)
        {
            layout["categoryarray"] = Texts(names.Select(Literal));
        }
        else if (axis.IsLogarithmic || axis.IsWhole || axis.Labelled.Count > 1)
        {
            // Left alone, plotly.js labels 0.2, 2 and 20 all as "2", or prints them over each other.
            var ticks = Ticks.Of(scale, length, room);
            layout["tickvals"] = Numbers(ticks.Select(tick => tick.Value));
            layout["ticktext"] =
                Texts(ticks.Select(tick => tick.Exponent == "" ? tick.Text : $"{tick.Text}<sup>{tick.Exponent}</sup>"));
            layout["hoverformat"] = ".6~g";
        }

        return layout;
    }

    private static JsonObject Shape(Mark mark) => new()
    {
        ["type"] = mark.IsInstant ? "line" : "rect",
        ["x0"] = mark.From,
        ["x1"] = mark.Until,
        ["yref"] = "y domain",
        ["y0"] = 0,
        ["y1"] = 1,
        ["layer"] = "below",
        ["fillcolor"] = "rgba(0,0,0,0.05)",
        ["line"] = new JsonObject { ["width"] = mark.IsInstant ? 1 : 0, ["dash"] = "dot", ["color"] = Palette.Ink },
    };
}
