using System.Text;
using RadioNet.Core;
using RadioNet.Results.Pages;
using RadioNet.Results.Pages.Svg;
using RadioNet.Results.Report;
using RadioNet.World.Propagation;

namespace RadioNet.Results.Coverage.Output;

/// <summary>The map as an SVG: the floor plan, then the bounds, the walls and the anchors. Lengths are in points.</summary>
internal sealed class MapDrawing
{
    public const string FileName = "coverage.svg";

    // 9 cm and 18 cm.
    public const double OneColumn = 255.12;
    public const double TwoColumns = 2 * OneColumn;

    private const double Top = 4;
    private const double RightMargin = 8;
    private const double LeastSide = 40;
    private const int MostLabels = 60;
    private const int MostBoldWalls = 100;
    private const string UnlocatedColour = "#d9dde3";

    private readonly CoverageStudy _study;
    private readonly CoverageMap _map;
    private readonly ColourBands _bands;
    private readonly double _width;
    private readonly double _left;
    private readonly Ruler _across;
    private readonly Ruler _upright;

    public MapDrawing(CoverageStudy study, double width)
    {
        _study = study;
        _map = study.Map;
        _bands = new ColourBands(_map);
        _width = width;

        // The margin leaves room for the mark and the name of an anchor on the edge.
        var shown = _map.Anchors.Aggregate(_map.Grid.Area, (extent, anchor) => extent.With(Extent.Of(anchor.Position)));
        var margin = Math.Max(_map.Grid.Step / 2, 14 / width * Math.Max(shown.Width, shown.Depth));
        var across = new Scale(new Axis("x (m)"), shown.West - margin, shown.East + margin);
        var upright = new Scale(new Axis("y (m)"), shown.South - margin, shown.North + margin);
        _left = 14 + new Ruler(upright, width, isUpright: true).Depth;
        var (spanAcross, spanUp) = (across.High - across.Low, upright.High - upright.Low);
        var perMetre = Math.Min((width - _left - RightMargin) / spanAcross, (200 + (width / 4)) / spanUp);
        var (plotWidth, plotHeight) = (Math.Max(LeastSide, spanAcross * perMetre), Math.Max(LeastSide, spanUp * perMetre));
        _across = new Ruler(across.Spanning(plotWidth / perMetre), plotWidth, isUpright: false);
        _upright = new Ruler(upright.Spanning(plotHeight / perMetre), plotHeight, isUpright: true);
    }

    private double Bottom => Top + _upright.Length;

    private double Opacity => _study.Scenario.FloorPlan is null ? 0.9 : 0.62;

    /// <summary>Where a place of the site is drawn.</summary>
    public (double X, double Y) At(Point place) => (_left + _across.PlaceOf(place.X), Top + _upright.PlaceOf(place.Y));

    /// <param name="floorPlan">Its data URI, or empty to leave a place for it, or null if there is none.</param>
    public string ToSvg(string? floorPlan)
    {
        var canvas = new Canvas();
        var frame = Canvas.Box(_left, Top, _left + _across.Length, Bottom);
        canvas.BeginClip(frame);
        if (floorPlan is not null
            && _study.Scenario.FloorPlan!.Corners.Select(At).ToArray() is [var (left, bottom), var (right, top)])
        {
            canvas.Image(floorPlan, left, top, right - left, bottom - top);
        }

        DrawBounds(canvas);
        var walls = string.Concat(_study.Scenario.Channel.Walls.Select(wall => Segment(At(wall.From), At(wall.To))));
        var stroke = _study.Scenario.Channel.Walls.Count > MostBoldWalls ? 0.5 : 1.4;
        canvas.Stroke(walls, "#ffffff", 1.7 * stroke);
        canvas.Stroke(walls, Palette.Ink, stroke);
        canvas.EndClip();
        canvas.Stroke(frame, Palette.Ink, 0.5);
        DrawAnchors(canvas);

        _upright.DrawLabels(canvas, _left, Top);
        _across.DrawLabels(canvas, _left, Bottom, RightMargin);
        var baseline = Bottom + _across.Depth + Lettering.LineHeight;
        canvas.Text(8, (Top + Bottom) / 2, _upright.Scale.Axis.Title, "middle", isTurned: true);
        canvas.Text(_left + (_across.Length / 2), baseline, _across.Scale.Axis.Title, "middle");
        var end = DrawLegend(canvas, baseline + 4);
        return canvas.Finish(_width, end, "Bound on the position error", CoverageText.SetUp(_study));
    }

    private static string Segment((double X, double Y) from, (double X, double Y) to) =>
        Canvas.Segment(from.X, from.Y, to.X, to.Y);

    /// <summary>Stripes tell the points without a bound from those with a large one, in grey print too.</summary>
    private static void Hatch(Canvas canvas, string outline, double left, double top, double width, double height)
    {
        canvas.Fill(outline, UnlocatedColour, 0.6);
        canvas.BeginClip(outline);
        var stripes = Enumerable.Range(0, (int)((width + height) / 4) + 1)
            .Select(stripe => Canvas.Segment(left + (4 * stripe), top, left + (4 * stripe) - height, top + height));
        canvas.Stroke(string.Concat(stripes), Palette.Colour(1), 0.4);
        canvas.EndClip();
    }

    private static void DrawMark(Canvas canvas, double x, double y, bool isPlaced)
    {
        string Diamond(double reach) =>
            $"M{Canvas.At(x, y - reach)}L{Canvas.At(x + reach, y)}L{Canvas.At(x, y + reach)}L{Canvas.At(x - reach, y)}Z";

        canvas.Fill(Diamond(4.8), isPlaced ? Palette.Ink : "#ffffff");
        canvas.Fill(Diamond(3.6), isPlaced ? "#ffffff" : Palette.Ink);
    }

    // Each band is one path, of runs along the rows, so that a fine map stays small and shows no seams.
    private void DrawBounds(Canvas canvas)
    {
        var (columns, half) = (_map.Grid.Columns, new Point(_map.Grid.Step / 2, _map.Grid.Step / 2));
        var unlocated = new StringBuilder();
        var bands = ColourBands.Colours.Select(_ => new StringBuilder()).ToArray();
        for (var (first, last) = (0, 0); last < _map.Points.Length; last++)
        {
            var band = _bands.BandOf(_map.Bounds[last]);
            if ((last + 1) % columns == 0 || _bands.BandOf(_map.Bounds[last + 1]) != band)
            {
                var (low, high) = (At(_map.Points[first] - half), At(_map.Points[last] + half));
                (band is { } index ? bands[index] : unlocated).Append(Canvas.Box(low.X, high.Y, high.X, low.Y));
                first = last + 1;
            }
        }

        foreach (var (outline, colour) in bands.Zip(ColourBands.Colours))
        {
            canvas.Fill(outline.ToString(), colour, Opacity);
        }

        if (unlocated.Length > 0)
        {
            Hatch(canvas, unlocated.ToString(), _left, Top, _across.Length, _upright.Length);
        }
    }

    // A name that would cover an earlier name, or a mark, is left out.
    private void DrawAnchors(Canvas canvas)
    {
        var marks = _map.Anchors.Select(anchor => At(anchor.Position)).ToList();
        var taken = marks.ConvertAll(mark => (mark.X, mark.Y, Half: 4.0));
        foreach (var (index, (x, y)) in marks.Index())
        {
            DrawMark(canvas, x, y, isPlaced: index >= _study.Kept);
            var name = Lettering.Wrap(_map.Anchors[index].Id, 56, mostLines: 1).FirstOrDefault("");
            var half = (Lettering.WidthOf(name) / 2) + 1;
            var middle = Math.Min(Math.Max(x, _left + half + 1), _width - half);
            var level = y - 15 > Top ? y - 10 : y + 10;
            if (marks.Count <= MostLabels
                && !taken.Exists(other => Math.Abs(other.X - middle) < half + other.Half && Math.Abs(other.Y - level) < 9))
            {
                taken.Add((middle, level, half));
                canvas.Fill(Canvas.Box(middle - half, level - 4.5, middle + half, level + 4.5), "#ffffff", 0.8);
                canvas.Text(middle, level + 2.8, name, "middle");
            }
        }
    }

    /// <returns>Where the legend ends.</returns>
    private double DrawLegend(Canvas canvas, double top)
    {
        const double left = 14, bandWidth = 32;
        canvas.Text(left, top + 8, $"Bound on the RMS position error ({_bands.Unit})");
        foreach (var (band, colour) in ColourBands.Colours.Index())
        {
            var end = left + ((band + 1) * bandWidth);
            canvas.Fill(Canvas.Box(end - bandWidth, top + 11, end, top + 18), colour, Opacity);
            if (_map.Located > 0 && band < ColourBands.Colours.Count - 1)
            {
                canvas.Text(end, top + 27, _bands.EndOf(band), "middle");
            }
        }

        var (x, y) = _width > OneColumn ? (OneColumn + 10, top + 14.5) : (left, top + 38);
        if (_map.Unlocated > 0)
        {
            Hatch(canvas, Canvas.Box(x, y - 4, x + 10, y + 4), x, y - 4, 10, 8);
            Caption($"not located: {Amount.Percent(_map.UnlocatedShare)}");
        }

        if (_study.Kept > 0)
        {
            DrawMark(canvas, x + 5, y, isPlaced: false);
            Caption("anchor");
        }

        if (_study.HasPlaced)
        {
            DrawMark(canvas, x + 5, y, isPlaced: true);
            Caption("placed anchor");
        }

        return Math.Max(top + 31, y + 8);

        void Caption(string text)
        {
            canvas.Text(x + 13, y + 2.8, text);
            x += 20 + Lettering.WidthOf(text);
        }
    }
}
