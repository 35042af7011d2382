namespace RadioNet.Results.Pages.Svg;

/// <summary>
/// Sets out a <see cref="Chart"/> for one column of a two-column paper: the legend, the panels in rows, and the axes' titles.
/// The paper's own caption names the figure, so the title and the caption are only in the file's metadata.
/// </summary>
/// <remarks>
/// OxyPlot's SVG export takes 150 ms of CPU for a small run's charts, reads "a_{x}" as markup and lets long names run off the
/// page. ScottPlot needs Skia's native library.
/// </remarks>
internal sealed class SvgFigure
{
    // 9 cm.
    private const double Width = 255.12;
    private const double Edge = 2;
    private const double RightMargin = 7;
    private const double PanelGap = 7;
    private const double RowOfNames = 16;

    private readonly Canvas _canvas = new();
    private readonly Chart _chart;
    private readonly List<string> _panels;
    private readonly int _columns;
    private readonly List<string> _uprightTitle;
    private readonly double _left;
    private readonly Ruler _across;
    private readonly Ruler _upright;

    private SvgFigure(Chart chart)
    {
        _chart = chart;
        _panels = chart.Panels();
        _columns = _panels.Count switch { 1 => 1, 2 or 4 or 8 => 2, _ => 3 };
        var across = Scale.Across(chart, _columns == 1 ? 0.04 : 0.1);
        var upright = Scale.Upright(chart, 0.05);
        var aspect = (upright.High - upright.Low) / (across.High - across.Low);
        var height = chart.Y.Categories is { } names ? Math.Clamp(RowOfNames * names.Count, 3 * RowOfNames, 500)
            : chart.IsPlan ? Math.Clamp(210 * aspect, 80, 230) / _columns
            : _panels.Count == _columns ? 130
            : 85;
        _upright = new Ruler(upright, height, isUpright: true);
        _uprightTitle = Lettering.Wrap(chart.Y.Title, height * Math.Ceiling((double)_panels.Count / _columns));

        // A plan's scale is yet to be widened, which may add a sign or a digit to its labels.
        _left = Edge + (_uprightTitle.Count * Lettering.LineHeight) + 1 + _upright.Depth + (chart.IsPlan ? Lettering.Size : 0);
        var width = ((Width - RightMargin - _left + PanelGap) / _columns) - PanelGap;
        if (chart.IsPlan)
        {
            var perPoint = Math.Max((across.High - across.Low) / width, (upright.High - upright.Low) / height);
            across = across.Spanning(perPoint * width);
            _upright = new Ruler(upright.Spanning(perPoint * height), height, isUpright: true);
        }

        _across = new Ruler(across, width, isUpright: false);
    }

    public static string Of(Chart chart) => new SvgFigure(chart).Draw();

    private string Draw()
    {
        var looks = Look.Of(_chart);
        var legend = new Legend(_canvas, Edge + 2, Width - Edge, Edge);
        legend.Draw(_chart, looks);
        var bottom = DrawCentred(string.Join(", ", _chart.PanelKeys), legend.Bottom);
        var headings = _panels.ConvertAll(panel => Lettering.Wrap(panel.Replace("\n", ", "), _across.Length + PanelGap - 3));
        var headroom = 4 + (headings.Max(lines => lines.Count) * Lettering.LineHeight);
        var top = bottom + headroom;
        for (var index = 0; index < _panels.Count; index++)
        {
            if (index % _columns == 0)
            {
                // Above a gap in the last row, a panel has labels of its own.
                var isAfterLabels = index > 0 && index + _columns > _panels.Count;
                bottom += (isAfterLabels ? _across.Depth : index > 0 ? 3 : 0) + headroom + _upright.Length;
            }

            DrawPanel(index, bottom, headings[index], looks);
        }

        var middle = (top + bottom) / 2;
        for (var line = 0; line < _uprightTitle.Count; line++)
        {
            _canvas.Text(Edge + 7 + (line * Lettering.LineHeight), middle, _uprightTitle[line], "middle", isTurned: true);
        }

        bottom = DrawCentred(_chart.X.Title, bottom + _across.Depth);
        return _canvas.Finish(Width, bottom + Edge + 2, _chart.Title, _chart.Caption);
    }

    /// <returns>The last baseline.</returns>
    private double DrawCentred(string text, double top)
    {
        foreach (var line in Lettering.Wrap(text, Width - RightMargin - _left))
        {
            top += Lettering.LineHeight;
            _canvas.Text((_left + Width - RightMargin) / 2, top, line, "middle");
        }

        return top;
    }

    private void DrawPanel(int index, double bottom, List<string> heading, Look[] looks)
    {
        var left = _left + (index % _columns * (_across.Length + PanelGap));
        var top = bottom - _upright.Length;
        for (var line = 0; line < heading.Count; line++)
        {
            var above = 3.5 + ((heading.Count - 1 - line) * Lettering.LineHeight);
            _canvas.Text(left + (_across.Length / 2), top - above, heading[line], "middle");
        }

        new Plot(_canvas, _chart, _across, _upright, left, top).Draw(_panels[index], looks);
        if (index % _columns == 0)
        {
            _upright.DrawLabels(_canvas, left, top);
        }

        if (index + _columns >= _panels.Count)
        {
            _across.DrawLabels(_canvas, left, bottom, _columns == 1 ? RightMargin - 1 : (PanelGap / 2) - 1);
        }
    }
}
