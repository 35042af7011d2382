using RadioNet.Core;
using RadioNet.Scenarios.Tables;

namespace RadioNet.Scenarios.Layouts;

/// <summary>Projects WGS 84 longitudes and latitudes onto the plane that touches the ellipsoid at the first radio.</summary>
internal static class Geodesy
{
    private const double EquatorialRadius = 6_378_137;
    private const double Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);

    /// <summary>This far out, the plane shortens a distance by 0.05%.</summary>
    private const double FarthestMetres = 200e3;

    /// <param name="places">Longitude and latitude in degrees, and a height in metres, which is kept.</param>
    /// <param name="first">The first radio's.</param>
    /// <param name="table">Where they come from, row for row.</param>
    /// <param name="hint">Ends a refusal.</param>
    /// <returns>Metres east, north and up.</returns>
    public static Point[] Project(Point[] places, Point first, Table table, string hint)
    {
        var (origin, (sinLon, cosLon), (sinLat, cosLat)) = (EarthCentred(first), SinCos(first.X), SinCos(first.Y));
        var (east, north) = (new Point(-sinLon, cosLon), new Point(-sinLat * cosLon, -sinLat * sinLon, cosLat));
        return [.. places.Select((place, row) =>
        {
            var offset = EarthCentred(place) - origin;
            return Math.Abs(place.Y) > 90 || Math.Abs(place.X) > 360
                ? throw table.Refusal(row, $"this is not a latitude and a longitude in degrees{hint}")
                : offset.Norm > FarthestMetres
                ? throw table.Refusal(
                    row,
                    $"this place is {offset.Norm / 1e3:N0} km from the first, "
                        + $"beyond the limit of {FarthestMetres / 1e3} km{hint}")
                : new Point(offset.Dot(east), offset.Dot(north), place.Z);
        })];
    }

    /// <summary>Metres from the centre of the Earth, for a longitude and latitude on the ellipsoid.</summary>
    public static Point EarthCentred(Point place)
    {
        var ((sinLon, cosLon), (sinLat, cosLat)) = (SinCos(place.X), SinCos(place.Y));
        var primeVertical = EquatorialRadius / Math.Sqrt(1 - (EccentricitySquared * sinLat * sinLat));
        return new Point(cosLat * cosLon, cosLat * sinLon, (1 - EccentricitySquared) * sinLat) * primeVertical;
    }

    private static (double Sin, double Cos) SinCos(double degrees) => double.SinCosPi(degrees / 180);
}
