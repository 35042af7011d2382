using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Protocols.Localization;
using RadioNet.Signal.Positioning;
using RadioNet.World;
using RadioNet.World.Observations;

namespace RadioNet.Results.Explaining.Positions;

/// <summary>One range that a position rests on. Lengths are in metres, and NaN where the radio stated no variance.</summary>
/// <param name="Peer">The other end.</param>
/// <param name="Line">From the radio's true place to the peer's.</param>
/// <param name="Error">The measured range less the true one.</param>
/// <param name="Deviation">As the radio stated it.</param>
/// <param name="Residual">The measured range less the distance from the fix to the peer's true place.</param>
/// <param name="Pull">How far this error moves a least-squares fix the way of the position's error.</param>
/// <param name="Detour">How much longer than the straight line an obstacle makes the first path.</param>
internal sealed record RangePart(
    RadioAddress Peer, Point Line, double Error, double Deviation, double Residual, double Pull, double Detour);

/// <summary>A position's error, split among its ranges by one step of weighted least squares from the true place.</summary>
internal sealed class FixSplit
{
    private const double OutlierDeviations = 3;

    public FixSplit(Site site, PositionReading reading)
    {
        AreArrivals = reading.Misfits.Length < reading.Peers.Length;
        var truth = reading.TruePosition;
        var settings = site.Scenario.Localization;
        var hasHeight = settings is null or { Method: LocalizationMethod.None, Dimensions: not 3 }
            ? reading.Fix.Covariance.Z.Z > 0
            : settings.Dimensions == 3;
        var space = hasHeight ? SearchSpace.Volume : SearchSpace.Plane(truth.Z);
        Point[] places = [.. reading.Peers.Select(peer => site.Geometry.PositionOf(peer, reading.Time))];
        var alike = places.Select(place => new RangeObservation(place, 0, 1));
        Dilution = (AreArrivals ? PositionBound.ForArrivals(truth, alike, space) : PositionBound.ForRanges(truth, alike, space))
            ?.Metres ?? double.NaN;

        var errors = ErrorsOf(reading);
        var miss = reading.IsLocated ? reading.Fix.Position - truth : default;
        var way = miss.Norm > 0 ? miss * (1 / miss.Norm) : default;
        Height = hasHeight ? 0 : miss.Z * way.Z;
        var nearer = places.Select(place => place.DistanceTo(truth).Metres - place.DistanceTo(truth + miss).Metres);
        var residuals = WithoutSharedOffset([.. errors.Zip(nearer, (error, by) => error + by)], reading);
        var weights = WeightsOf(residuals, reading);
        for (var index = 0; index < places.Length; index++)
        {
            var line = places[index] - truth;
            var flown = Length.FlownIn(site.Budget.FlightTime(reading.Radio, reading.Peers[index], reading.Time)).Metres;
            Ranges.Add(new RangePart(
                reading.Peers[index],
                line,
                errors[index],
                Math.Sqrt(reading.Variances[index]),
                reading.IsLocated ? residuals[index] : double.NaN,
                reading.IsLocated ? MoveBy(index, errors[index], places, weights, truth, space).Dot(way) : double.NaN,
                flown - line.Norm));
        }

        Rest = reading.ErrorMetres - Height - Ranges.Sum(range => double.IsFinite(range.Pull) ? range.Pull : 0);
    }

    /// <summary>Whether they share an unknown offset. Errors and residuals are then given less their weighted mean.</summary>
    public bool AreArrivals { get; }

    public List<RangePart> Ranges { get; } = [];

    /// <summary>The position's RMS error if each range erred by one; NaN if the peers' places fix no position.</summary>
    public double Dilution { get; }

    /// <summary>The part that is owed to a height that was assumed.</summary>
    public double Height { get; }

    /// <summary>The error less all other parts.</summary>
    public double Rest { get; }

    private double[] ErrorsOf(PositionReading reading)
    {
        var (misfits, variances) = (reading.Misfits, reading.Variances);
        var errors = new double[variances.Length];
        for (var index = 0; index < errors.Length; index++)
        {
            // The misfit of an arrival is that of its difference from the one before.
            errors[index] = !AreArrivals ? misfits[index] * Math.Sqrt(variances[index])
                : index == 0 ? 0
                : errors[index - 1] + (misfits[index - 1] * Math.Sqrt(variances[index] + variances[index - 1]));
        }

        return WithoutSharedOffset(errors, reading);
    }

    private double[] WithoutSharedOffset(double[] values, PositionReading reading)
    {
        var shared = AreArrivals
            ? values.Zip(reading.Variances, (value, variance) => value / variance).Sum() / reading.Variances.Sum(each => 1 / each)
            : 0;
        return Array.ConvertAll(values, value => value - shared);
    }

    // A fix that lies far from a few of its ranges has not followed them.
    private static double[] WeightsOf(double[] residuals, PositionReading reading)
    {
        bool[] areFar =
            [.. residuals.Zip(reading.Variances, (off, variance) => Math.Abs(off) > OutlierDeviations * Math.Sqrt(variance))];
        var areFew = 3 * areFar.Count(isFar => isFar) <= areFar.Length - 1;
        return [.. reading.Variances.Select((variance, index) => areFew && areFar[index] ? 0 : 1 / variance)];
    }

    private Point MoveBy(int erring, double error, Point[] places, double[] weights, Point truth, SearchSpace space)
    {
        var information = new RangeInformation(AreArrivals);
        for (var index = 0; index < places.Length; index++)
        {
            var gradient = space.Sight(places[index], truth).Gradient;
            information.Add(gradient, weights[index], index == erring ? weights[index] * error : 0);
        }

        return space.Invert(information.AboutPosition) is { } covariance
            ? information.Step(covariance).Position
            : new Point(double.NaN, double.NaN);
    }
}
