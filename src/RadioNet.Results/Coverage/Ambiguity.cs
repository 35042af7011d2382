using RadioNet.Core;
using RadioNet.Signal.Positioning;

namespace RadioNet.Results.Coverage;

/// <summary>Tells when the solver would refuse a fix that has a bound, because its mirror image fits about as well.</summary>
internal sealed class Ambiguity(SearchSpace space, bool isFromArrivals)
{
    private const int MostRemembered = 100_000;

    /// <summary>By a hash of the anchors' positions.</summary>
    private readonly Dictionary<ulong, (bool IsFlawed, AnchorMirror? Mirror)> _shapes = [];

    public bool Refuses(Point place, Point[] anchors, ReadOnlySpan<UsedLink> used, in Matrix3 information)
    {
        var (isFlawed, mirror) = ShapeOf(anchors, used);
        if (isFlawed || mirror is null)
        {
            return isFlawed;
        }

        var gap = mirror.Normal * (-2 * mirror.Normal.Dot(place - mirror.Centre));
        if (information.Along(gap) <= Multilateration.FarPeak * Multilateration.FarPeak)
        {
            return false;
        }

        double squares = 0, sum = 0, weights = 0;
        foreach (var link in used)
        {
            var change = (place + gap - anchors[link.Anchor]).Norm - (place - anchors[link.Anchor]).Norm;
            squares += link.Weight * change * change;
            sum += link.Weight * change;
            weights += link.Weight;
        }

        // This is the mean of the logarithm of the odds against the image. What arrivals have in common tells nothing.
        var logOdds = (squares - (isFromArrivals ? sum * sum / weights : 0)) / 2;
        return logOdds < Math.Log(Multilateration.LeastOdds);
    }

    private (bool IsFlawed, AnchorMirror? Mirror) ShapeOf(Point[] anchors, ReadOnlySpan<UsedLink> used)
    {
        var hash = 0UL;
        foreach (var link in used)
        {
            var (x, y, z) = anchors[link.Anchor];
            var bits = BitConverter.DoubleToUInt64Bits(x + (Math.PI * y) + (Math.E * z));
            hash += RandomKey.Mix(bits + RandomKey.GoldenGamma);
        }

        if (!_shapes.TryGetValue(hash, out var shape))
        {
            if (_shapes.Count == MostRemembered)
            {
                _shapes.Clear();
            }

            var places = Array.ConvertAll(used.ToArray(), link => anchors[link.Anchor]);
            var isFlawed = Multilateration.FlawOf(places, space) is not null;
            _shapes[hash] = shape = (isFlawed, isFlawed ? null : AnchorMirror.Of(places, space));
        }

        return shape;
    }
}
