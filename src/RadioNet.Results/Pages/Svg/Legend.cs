namespace RadioNet.Results.Pages.Svg;

/// <summary>Names a chart's series and marks, in rows of their own above the plot, so that it never covers data.</summary>
internal sealed class Legend(Canvas canvas, double left, double right, double top)
{
    private const double Gap = 8;
    private const double KeyGap = 3;
    private const double LineKey = 18;

    private double _used;
    private double _rowTop = top;

    /// <summary>Where it ends.</summary>
    public double Bottom { get; private set; } = top;

    public void Draw(Chart chart, Look[] looks)
    {
        var named = new HashSet<string>();
        var listed = new List<int>();
        var hasPanels = chart.Panels().Count > 1;
        for (var index = 0; index < looks.Length; index++)
        {
            if (chart.Series[index] is { IsListed: true, Name: not "" } series && (named.Add(series.Name) || !hasPanels))
            {
                listed.Add(index);
            }
        }

        if (chart.LegendTitle != "")
        {
            Enter(chart.LegendTitle + ":", keyWidth: 0);

            // The entries stay together, beside the title or under it.
            var needed = 0.0;
            listed.ForEach(index => needed += LineKey + KeyGap + Lettering.WidthOf(chart.Series[index].Name) + Gap);
            _used = _used + needed - Gap > right - left ? right - left : _used;
        }

        // The axis names a lone series, unless there are marks to tell it from.
        foreach (var index in listed.Count > 1 || chart.LegendTitle != "" || chart.Marks.Count > 0 ? listed : [])
        {
            DrawKey(chart.Series[index], looks[index], Plot.HasMarkers(chart, chart.Series[index]));
        }

        foreach (var mark in chart.Marks.Where(mark => named.Add(mark.Name)))
        {
            var x = Enter(mark.Name, keyWidth: 8);
            Plot.DrawMark(canvas, mark, mark.IsInstant ? x + 4 : x, x + 8, _rowTop + 1, _rowTop + 8);
        }
    }

    private void DrawKey(Series series, Look look, bool hasMarkers)
    {
        var hasLine = series.Style is not (SeriesStyle.Points or SeriesStyle.Bars);
        var width = hasLine ? LineKey : 8;
        var x = Enter(series.Name, width);
        var y = _rowTop + 4.5;
        if (hasLine)
        {
            canvas.Stroke(Canvas.Segment(x, y, x + width, y), look.Colour, look.LineWidth * Canvas.Pixel, look.Dash);
        }

        if (series.Style == SeriesStyle.Bars)
        {
            canvas.Fill(Canvas.Box(x, y - 3, x + width, y + 3), look.Colour);
        }
        else if (hasMarkers)
        {
            Markers.Draw(canvas, look, x + (width / 2), y);
        }
    }

    /// <returns>Where the key goes, in the present row.</returns>
    private double Enter(string name, double keyWidth)
    {
        var indent = keyWidth > 0 ? keyWidth + KeyGap : 0;
        var lines = Lettering.Wrap(name, right - left - indent);
        var width = indent + (lines.Count == 1 ? Lettering.WidthOf(lines[0]) : right - left - indent);
        if (_used > 0 && left + _used + width > right)
        {
            _used = 0;
            _rowTop = Bottom;
        }

        var start = left + _used;
        for (var line = 0; line < lines.Count; line++)
        {
            canvas.Text(start + indent, _rowTop + 7.3 + (line * Lettering.LineHeight), lines[line]);
        }

        Bottom = Math.Max(Bottom, _rowTop + (lines.Count * Lettering.LineHeight) + 1);
        _used += width + (keyWidth > 0 ? Gap : KeyGap);
        return start;
    }
}
