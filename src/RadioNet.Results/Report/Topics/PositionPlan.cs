using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results.Pages;
using RadioNet.Signal.Positioning;
using RadioNet.World.Observations;

namespace RadioNet.Results.Report.Topics;

/// <summary>
/// The site from above: each radio's last estimate with its stated ellipse, beside the truth, and the paths of movers.
/// </summary>
internal sealed class PositionPlan(RunContext context, IReadOnlyList<RadioAddress> anchors)
{
    private const string Title = "True and estimated positions";
    private const int MostRadios = 400;
    private const int MostPaths = 8;
    private const int EllipseSides = 20;

    private static readonly Point Gap = new(double.NaN, double.NaN);
    private static readonly Look Estimate = new(Palette.Colour(0)) { Size = 4 };

    // A two-dimensional Gaussian holds 95% within this many deviations.
    private static readonly double EllipseDeviations = Math.Sqrt(-2 * Math.Log(0.05));

    private readonly PositionReading?[] _latest = new PositionReading?[context.Site.Count];

    private readonly Dictionary<RadioAddress, Thinned<PositionReading>> _paths = context.Site.Radios
        .Where(context.Site.Geometry.Moves).Except(anchors).Take(MostPaths)
        .ToDictionary(radio => radio, _ => new Thinned<PositionReading>(ErrorTrack.MostPoints, (_, later) => later));

    /// <summary>The outline, in plan, that holds 95% of a fix's stated distribution, about the origin.</summary>
    public static IEnumerable<Point> EllipseOf(Matrix3 covariance)
    {
        // The Cholesky factor turns a circle into it.
        var xx = Math.Sqrt(covariance.X.X);
        var yx = xx > 0 ? covariance.X.Y / xx : 0;
        var yy = Math.Sqrt(Math.Max(0, covariance.Y.Y - (yx * yx)));
        for (var corner = 0; corner <= EllipseSides; corner++)
        {
            var (sin, cos) = double.SinCosPi(2.0 * corner / EllipseSides);
            yield return new Point(xx * cos, (yx * cos) + (yy * sin)) * EllipseDeviations;
        }
    }

    public void Add(PositionReading reading)
    {
        _latest[reading.Radio.Index] = reading.IsLocated ? reading : null;
        _paths.GetValueOrDefault(reading.Radio)?.Add(reading);
    }

    public void Forget(RadioAddress radio) => _latest[radio.Index] = null;

    public void Draw(Figures figures)
    {
        var picked = Selection.Of(_latest.Length, MostRadios, radio => _latest[radio]?.ErrorMetres ?? double.NaN).ToList();
        var fixes = picked.Select(radio => _latest[radio]).OfType<PositionReading>().ToList();
        var unlocated = picked.Where(radio => _latest[radio] is null)
            .Select(radio => new RadioAddress(radio)).Except(anchors).ToList();
        var factor = _paths.Count > 0 ? 1 : MagnificationFor(fixes);
        Point Shown(PositionReading fix) => fix.TruePosition + ((fix.Fix.Position - fix.TruePosition) * factor);
        Point PlaceOf(RadioAddress radio) => context.Site.Geometry.PositionOf(radio, context.Now);

        var ellipses = fixes.SelectMany(
            fix => EllipseOf(fix.Fix.Covariance).Select(offset => Shown(fix) + (offset * factor)).Append(Gap));
        var paths = _paths.Values.SelectMany(path => path.Items.Append(null)).ToList();
        var notes = fixes.Select(fix => $"{context.IdOf(fix.Radio)}: off by {Amount.Distance(fix.ErrorMetres)}");
        var errors = fixes.SelectMany(fix => new[] { fix.TruePosition, Shown(fix), Gap });
        var truth = new Look(Palette.Ink, "cross-thin") { Size = 9, IsOpen = true };
        var ring = new Look(Palette.Colour(1)) { Size = 9, IsOpen = true };
        Series[] series =
        [
            Line("True path", new Look("#999999", Dash: "dash"), paths.Select(step => step?.TruePosition ?? Gap)),
            Line("Estimated path", Estimate, paths.Select(step => step is { IsLocated: true } ? step.Fix.Position : Gap)),
            Line("95% ellipse", new Look(Palette.Colour(5)), ellipses),
            Line("Error", Estimate, errors) with { IsListed = false },
            Marks("True", truth, fixes.Select(fix => fix.TruePosition), notes),
            Marks("Estimated", Estimate, fixes.Select(Shown), notes),
            Marks("Anchor", new Look(Palette.Ink, "diamond") { Size = 9 }, anchors.Select(PlaceOf), anchors.Select(context.IdOf)),
            Marks("Unlocated", ring, unlocated.Select(PlaceOf), unlocated.Select(context.IdOf)),
        ];
        var enlarged = factor > 1 ? $"enlarged {Amount.Count(factor)} times" : null;
        figures.Add(new Chart(
            enlarged is null ? Title : $"{Title}, errors {enlarged}",
            new Axis("x (m)"),
            new Axis("y (m)"),
            [.. series.Where(each => each.X.Count > 0)])
        {
            Name = Title,
            IsPlan = true,
            LegendTitle = enlarged is null ? "" : $"Errors {enlarged}",
            Caption = "Each radio's last estimate, with the ellipse that it stated."
                + (_latest.Length > MostRadios ? $" About {MostRadios} radios are drawn: the worst, and an even spread." : ""),
        });
    }

    private static Series Trace(string name, SeriesStyle style, List<Point> points) => new(
        name, [.. points.Select(point => Math.Round(point.X, 5))], [.. points.Select(point => Math.Round(point.Y, 5))], style);

    private static Series Line(string name, Look look, IEnumerable<Point> points) =>
        Trace(name, SeriesStyle.Curve, [.. points]) with { Look = look with { LineWidth = 1.2 } };

    private static Series Marks(string name, Look look, IEnumerable<Point> points, IEnumerable<string?> notes) =>
        Trace(name, SeriesStyle.Points, [.. points]) with { Look = look, Notes = [.. notes.Select(note => note!)] };

    // Centimetres do not show on a plan of a building, so errors are enlarged, as on a surveyor's, to about 2% of its width.
    private double MagnificationFor(List<PositionReading> fixes)
    {
        var sizes = fixes.Select(fix => Math.Max(fix.ErrorMetres, fix.Fix.Deviation.Metres)).Order().ToList();
        var wanted = sizes.Count == 0 ? 1
            : 0.02 * Math.Max(context.Site.Area.Width, context.Site.Area.Depth) / sizes[sizes.Count * 3 / 4];
        return Array.FindLast([1.0, 2, 5, 10, 20, 50, 100, 200, 500, 1000], factor => factor <= Math.Max(1, wanted));
    }
}
