using System.Text;

namespace RadioNet.Results.Pages.Svg;

/// <summary>An axis of a given length on paper, with its labels and grid lines.</summary>
internal sealed class Ruler
{
    private const double TickLength = 2.5;
    private const double LabelGap = 4;
    private const double LongestName = 85;

    // From the middle of a digit down to its baseline.
    private const double Drop = 2.8;

    private readonly bool _isUpright;
    private readonly bool _isTurned;
    private readonly List<Tick> _ticks = [];
    private readonly List<List<string>> _lines;

    public Ruler(Scale scale, double length, bool isUpright)
    {
        Scale = scale;
        Length = length;
        _isUpright = isUpright;
        if (scale.Axis.Categories is { } names)
        {
            var slot = length / Math.Max(1, names.Count);
            var width = FitInOneLine(names, slot) ? 2 * slot : slot - 2;
            _isTurned = !isUpright && names.Any(name => !FitsAcross(name, width));
            var stride = isUpright || _isTurned ? (int)Math.Ceiling(Lettering.Size / slot) : 1;
            for (var index = 0; index < names.Count; index += stride)
            {
                _ticks.Add(new Tick(index, names[index]));
            }

            var rows = Math.Clamp((int)(slot / Lettering.LineHeight), 1, 4);
            _lines = _ticks.ConvertAll(
                tick => isUpright || _isTurned ? Lettering.Wrap(tick.Text, LongestName, rows) : Lettering.Wrap(tick.Text, width));
        }
        else
        {
            _ticks = Ticks.Of(scale, length, tick => isUpright ? 1.7 * Lettering.Size : Lettering.WidthOf(tick) + LabelGap);
            _lines = _ticks.ConvertAll(tick => new List<string> { tick.Text });
        }

        for (var index = 0; index < _ticks.Count; index++)
        {
            var depth = isUpright || _isTurned ? WidthOf(index) : _lines[index].Count * Lettering.LineHeight;
            Depth = Math.Max(Depth, LabelGap + depth);
        }
    }

    public Scale Scale { get; }

    public double Length { get; }

    /// <summary>The room that its labels take beside the plot.</summary>
    public double Depth { get; }

    /// <summary>From the left or the top. Numbers rise upwards, but names are read downwards.</summary>
    public double PlaceOf(double value) =>
        Length * (_isUpright && Scale.Axis.Categories is null ? 1 - Scale.ShareOf(value) : Scale.ShareOf(value));

    public void DrawGrid(Canvas canvas, double left, double top, double breadth)
    {
        var grid = new StringBuilder();
        var marks = new StringBuilder();
        foreach (var tick in _ticks)
        {
            grid.Append(Line(tick.Value, breadth));
            marks.Append(Line(tick.Value, -TickLength));
        }

        // These show at a glance that the axis is logarithmic.
        if (Scale.Axis.IsLogarithmic && Length / Math.Log10(Scale.High / Scale.Low) > 12)
        {
            foreach (var value in Ticks.Decades(Scale, [1, 2, 3, 4, 5, 6, 7, 8, 9]).FindAll(Scale.Holds))
            {
                marks.Append(Line(value, -TickLength / 2));
            }
        }

        canvas.Stroke(grid.ToString(), "#e0e0e0", 0.4);
        canvas.Stroke(marks.ToString(), Palette.Ink, 0.4);
        canvas.Stroke(Scale.Axis.HasZero && Scale.Low < 0 ? Line(0, breadth) : "", "#777777", 0.5);

        string Line(double value, double inwards) => _isUpright
            ? Canvas.Segment(left, top + PlaceOf(value), left + inwards, top + PlaceOf(value))
            : Canvas.Segment(left + PlaceOf(value), top + breadth, left + PlaceOf(value), top + breadth - inwards);
    }

    /// <summary>Draws the labels of an axis that starts at this left or top end.</summary>
    /// <param name="canvas">Gets them.</param>
    /// <param name="x">Of that end.</param>
    /// <param name="y">Of that end.</param>
    /// <param name="overhang">How far a label may reach beyond the ends of a horizontal axis.</param>
    public void DrawLabels(Canvas canvas, double x, double y, double overhang = 0)
    {
        for (var index = 0; index < _ticks.Count; index++)
        {
            var tick = _ticks[index];
            var lines = _lines[index];
            var place = PlaceOf(tick.Value);
            for (var line = 0; line < lines.Count; line++)
            {
                var aside = place + Drop + ((line - ((lines.Count - 1) / 2.0)) * Lettering.LineHeight);
                if (_isUpright)
                {
                    canvas.Text(x - LabelGap, y + aside, lines[line], "end", exponent: tick.Exponent);
                }
                else if (_isTurned)
                {
                    canvas.Text(x + aside, y + LabelGap, lines[line], "end", isTurned: true);
                }
                else
                {
                    var reach = (WidthOf(index) / 2) - overhang;
                    var middle = x + Math.Max(reach, Math.Min(place, Length - reach));
                    canvas.Text(middle, y + 11 + (line * Lettering.LineHeight), lines[line], "middle", exponent: tick.Exponent);
                }
            }
        }
    }

    // A long name may use the room that its short neighbours leave.
    private static bool FitInOneLine(IReadOnlyList<string> names, double slot) =>
        names.Select((name, index) => Lettering.WidthOf(name) + Lettering.WidthOf(index > 0 ? names[index - 1] : name))
            .All(pair => (pair / 2) + 2 < slot)
        && (names.Count == 0 || Lettering.WidthOf(names[^1]) < slot + LabelGap);

    private static bool FitsAcross(string name, double width) =>
        Lettering.WidthOf(name) <= 2.5 * width && name.Split(' ').All(word => Lettering.WidthOf(word) <= width);

    private double WidthOf(int tick)
    {
        var width = Scale.Axis.Categories is null ? Lettering.WidthOf(_ticks[tick]) : 0;
        foreach (var line in _lines[tick])
        {
            width = Math.Max(width, Lettering.WidthOf(line));
        }

        return width;
    }
}
