using System.Text;

namespace RadioNet.Results.Pages.Svg;

/// <summary>Draws the data of one panel of a chart.</summary>
internal sealed class Plot(Canvas canvas, Chart chart, Ruler across, Ruler upright, double left, double top)
{
    private const int MostMarkersOnLine = 40;
    private const int MarkersOnCurve = 6;

    private readonly double _right = left + across.Length;
    private readonly double _bottom = top + upright.Length;
    private readonly double _dodge = chart.IsDodged() ? 0.6 : 0;

    /// <summary>Curves get a few markers too, so that they can be told apart in grey. A plan's are outlines, not data.</summary>
    public static bool HasMarkers(Chart chart, Series series) => series.Style is SeriesStyle.Measured or SeriesStyle.Points
        || (series.Style == SeriesStyle.Curve && !chart.IsPlan && chart.Series.Count(each => each.Style == series.Style) > 1);

    public static void DrawMark(Canvas canvas, Mark mark, double from, double until, double top, double bottom)
    {
        if (mark.IsInstant)
        {
            canvas.Stroke(Canvas.Segment(from, top, from, bottom), Palette.Ink, 0.6, "dot");
        }
        else
        {
            canvas.Fill(Canvas.Box(from, top, until, bottom), "#000000", 0.08);
        }
    }

    public void Draw(string panel, Look[] looks)
    {
        var frame = Canvas.Box(left, top, _right, _bottom);
        across.DrawGrid(canvas, left, top, upright.Length);
        upright.DrawGrid(canvas, left, top, across.Length);
        canvas.Stroke(frame, Palette.Ink, 0.5);
        canvas.BeginClip(frame);
        foreach (var mark in chart.Marks)
        {
            DrawMark(canvas, mark, X(mark.From), X(mark.Until), top, _bottom);
        }

        // One series' band must not veil another's line. Markers on the frame are drawn whole.
        ForEach(panel, looks, DrawIntervals);
        ForEach(panel, looks, DrawLineOrBars);
        canvas.EndClip();
        ForEach(panel, looks, DrawMarkers);
    }

    private double X(double value) => left + across.PlaceOf(value);

    private double Y(double value) => top + upright.PlaceOf(value);

    private double X(Series series, int point, Slot slot) => X(series.X[point] + (_dodge * slot.Offset));

    private void ForEach(string panel, Look[] looks, Action<Series, Look, Slot> draw)
    {
        var count = chart.Series.Count(series => series.Panel == panel);
        for (int index = 0, place = 0; index < looks.Length; index++)
        {
            if (chart.Series[index].Panel == panel)
            {
                draw(chart.Series[index], looks[index], new Slot(place++, count));
            }
        }
    }

    private void DrawIntervals(Series series, Look look, Slot slot)
    {
        if (series.Low is null || series.High is null)
        {
            return;
        }

        var path = new StringBuilder();
        var back = new StringBuilder();
        var isBand = chart.HasBand(series);
        for (var point = 0; point < series.X.Count; point++)
        {
            if (!chart.Shows(series, point) || !series.HasInterval(point))
            {
                continue;
            }

            double x = X(series, point, slot), low = Y(series.Low[point]), high = Y(series.High[point]);
            if (isBand)
            {
                path.Append(path.Length == 0 ? 'M' : 'L').Append(Canvas.At(x, high));
                back.Insert(0, "L" + Canvas.At(x, low));
            }
            else
            {
                path.Append(Canvas.Segment(x, low, x, high));
                path.Append(Canvas.Segment(x - 2, low, x + 2, low)).Append(Canvas.Segment(x - 2, high, x + 2, high));
            }
        }

        if (isBand)
        {
            canvas.Fill(path.Append(back).ToString(), look.Colour, 0.18);
        }
        else
        {
            canvas.Stroke(path.ToString(), look.Colour, 0.7);
        }
    }

    private void DrawLineOrBars(Series series, Look look, Slot slot)
    {
        var path = new StringBuilder();
        for (var point = 0; point < series.X.Count && series.Style != SeriesStyle.Points; point++)
        {
            if (chart.Shows(series, point) && series.Style == SeriesStyle.Bars)
            {
                DrawBar(series, point, look, slot);
            }
            else if (chart.Shows(series, point))
            {
                path.Append(chart.Shows(series, point - 1) ? 'L' : 'M');
                path.Append(Canvas.At(X(series, point, slot), Y(series.Y[point])));
            }
        }

        canvas.Stroke(path.ToString(), look.Colour, look.LineWidth * Canvas.Pixel, look.Dash);
    }

    private void DrawBar(Series series, int point, Look look, Slot slot)
    {
        var middle = series.Y[point] + (0.75 * slot.Offset);
        var half = 0.75 / slot.Count / 2;
        var end = X(series.X[point]);
        canvas.Fill(Canvas.Box(X(0), Y(middle - half), end, Y(middle + half)), look.Colour);
        if (series.Notes?[point] is { } note && slot.Count == 1)
        {
            var start = Math.Max(end, X(0)) + 2;
            var isBeside = start + Lettering.WidthOf(note) < _right;
            canvas.Text(isBeside ? start : end - 2, Y(middle) + 2.8, note, isBeside ? "start" : "end", isLight: !isBeside);
        }
    }

    private void DrawMarkers(Series series, Look look, Slot slot)
    {
        var hasMarkers = HasMarkers(chart, series);
        var isOnEach = series.Style == SeriesStyle.Points
            || (series.Style == SeriesStyle.Measured && series.X.Count <= MostMarkersOnLine);

        // Each series starts at another place, so that the markers of curves that coincide do not.
        var spacing = across.Length / MarkersOnCurve;
        var next = left + (spacing * (0.5 + slot.Offset));
        for (var point = 0; point < series.X.Count && series.Style != SeriesStyle.Bars; point++)
        {
            if (!chart.Shows(series, point) || !across.Scale.Holds(series.X[point]) || !upright.Scale.Holds(series.Y[point]))
            {
                continue;
            }

            var x = X(series, point, slot);
            var isAlone = !chart.Shows(series, point - 1) && !chart.Shows(series, point + 1);
            if (isOnEach || isAlone || (hasMarkers && x >= next))
            {
                Markers.Draw(canvas, look, x, Y(series.Y[point]));
                next += spacing * Math.Max(0, Math.Floor((x - next) / spacing) + 1);
            }
        }
    }

    /// <summary>A series' place among those of its panel.</summary>
    private sealed class Slot(int place, int count)
    {
        public int Count => count;

        /// <summary>From -0.5 to 0.5.</summary>
        public double Offset => ((place + 0.5) / count) - 0.5;
    }
}
