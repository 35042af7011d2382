using System.Text.Json.Nodes;

namespace RadioNet.Results.Pages;

/// <summary>A plotly.js figure on a page, and the chart that it was made from, if any.</summary>
internal sealed record PageFigure(string Title, string Caption, JsonObject Figure, Chart? Chart = null)
{
    public PageFigure(Chart chart)
        : this(chart.Title, chart.Caption, PlotlyFigure.Of(chart), chart)
    {
    }
}
