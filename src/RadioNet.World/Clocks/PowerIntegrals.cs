using RadioNet.Scenarios.Model;

namespace RadioNet.World.Clocks;

/// <summary>
/// The integrals over time of a series' distance from a reference value, and of its square and cube. Any
/// <see cref="SkewCurve"/> about that value is a sum of the three, so crystals with different curves share one table.
/// </summary>
internal sealed class PowerIntegrals
{
    private readonly TimeSeries _series;
    private readonly double _reference;
    private readonly Powers[] _upToPoint;

    public PowerIntegrals(TimeSeries series, double reference)
    {
        _series = series;
        _reference = reference;
        _upToPoint = new Powers[series.Seconds.Length];
        for (var point = 1; point < _upToPoint.Length; point++)
        {
            _upToPoint[point] = Extend(point - 1, series.Seconds[point], series.Values[point]);
        }
    }

    /// <summary>The series' value, and the integrals from its first point.</summary>
    public (double Value, Powers Integrals) At(TrueTime time)
    {
        var (seconds, values, now) = (_series.Seconds, _series.Values, time.Seconds);
        var found = Array.BinarySearch(seconds, now);
        var point = found >= 0 ? found : Math.Max(0, ~found - 1);
        var value = now <= seconds[point] || point == seconds.Length - 1
            ? values[point]
            : double.Lerp(values[point], values[point + 1], (now - seconds[point]) / (seconds[point + 1] - seconds[point]));
        return (value, Extend(point, now, value));
    }

    // Exact for a straight line from a to b.
    private Powers Extend(int point, double seconds, double value)
    {
        var (a, b) = (_series.Values[point] - _reference, value - _reference);
        var span = seconds - _series.Seconds[point];
        var before = _upToPoint[point];
        return new Powers(
            before.Linear + (span * (a + b) / 2),
            before.Square + (span * ((a * a) + (a * b) + (b * b)) / 3),
            before.Cube + (span * (a + b) * ((a * a) + (b * b)) / 4));
    }

    public readonly record struct Powers(double Linear, double Square, double Cube);
}
