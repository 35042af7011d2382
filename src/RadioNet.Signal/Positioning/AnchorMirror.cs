using MathNet.Numerics.LinearAlgebra;
using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>The line or plane near which all anchors lie. A walk and its image in it differ by little but offsets.</summary>
/// <param name="Centre">Of the anchors.</param>
/// <param name="Normal">A unit vector.</param>
/// <param name="Radius">The anchors' rms distance from their centre, in metres.</param>
internal sealed record AnchorMirror(Point Centre, Point Normal, double Radius)
{
    /// <summary>The anchors' rms distance from the mirror is under this share of that from their centre.</summary>
    private const double Thin = 0.15;

    /// <summary>Null if the anchors are well spread in every direction of the space.</summary>
    public static AnchorMirror? Of(IEnumerable<Point> anchors, SearchSpace space)
    {
        Point[] places = [.. anchors.Select(space.Place)];
        var centre = places.Aggregate(default(Point), (sum, place) => sum + place) * (1.0 / places.Length);
        var rows = CreateMatrix.DenseOfRowArrays(
            places.Select(place => place - centre).Select(arm => new[] { arm.X, arm.Y, arm.Z }[..space.Dimensions]));
        var axes = rows.TransposeThisAndMultiply(rows).Evd(Symmetricity.Symmetric);
        var thinnest = axes.EigenVectors.Column(0);
        var normal = new Point(thinnest[0], thinnest[1], thinnest.ElementAtOrDefault(2));
        return axes.D[0, 0] < Thin * Thin * axes.D.Trace()
            ? new AnchorMirror(centre, normal, Math.Sqrt(axes.D.Trace() / places.Length))
            : null;
    }

    /// <summary>A walk moved wholly to the side on which it mostly lies, and the image of that.</summary>
    public (Point[] Own, Point[] Other) SidesOf(Point[] walk)
    {
        var side = Math.CopySign(1, walk.Sum(Beyond));
        return (OnSide(walk, side), OnSide(walk, -side));
    }

    private double Beyond(Point position) => Normal.Dot(position - Centre);

    /// <summary>Near the mirror the ranges hardly pull either way, so the walk is also kept clear of it.</summary>
    private Point[] OnSide(Point[] walk, double side) =>
        Array.ConvertAll(walk, at => at + (Normal * ((side * Math.Max(Thin * Radius, Math.Abs(Beyond(at)))) - Beyond(at))));
}
