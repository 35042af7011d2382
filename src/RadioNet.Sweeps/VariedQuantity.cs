using System.Globalization;
using RadioNet.Scenarios.Units;

namespace RadioNet.Sweeps;

/// <summary>The values of a varied key that are quantities, such as 10ns and 1us, as plain numbers in one unit.</summary>
internal sealed class VariedQuantity
{
    private readonly Dictionary<string, Reading> _readings;
    private readonly Unit _columnUnit;
    private readonly Unit _axisUnit;

    private VariedQuantity(string key, Dimension dimension, Dictionary<string, Reading> readings)
    {
        // The column's name must outlast a change of the list, so its unit follows from the key.
        var isFine = key.Split('.').Any(part => part is "timestamp" or "front_end");
        _readings = readings;
        _columnUnit = dimension == Dimension.Time && isFine ? dimension.Find("ns")!
            : dimension == Dimension.Temperature ? readings.Values.First().Unit
            : dimension.Units.FirstOrDefault(unit => unit.IsBase) ?? dimension.Units[0];
        var last = readings.Values.Last().Unit;
        var small = readings.Values.FirstOrDefault(each => each.InBase != 0 && Math.Abs(each.InBase) < last.Scale / 10);
        _axisUnit = (small?.Unit ?? last) is { Curve: null } written ? written : _columnUnit;
        Column = $"{key}_{_columnUnit.Symbol.ToLowerInvariant() switch
        {
            "b" => "bytes",
            "mb/s" => "mbps",
            var symbol => symbol.Replace("/", "_per_"),
        }}";
    }

    /// <summary>The key and a unit, such as <c>radio.timestamp.jitter_ns</c>.</summary>
    public string Column { get; }

    /// <summary>For a chart, the unit that the user wrote last, unless another value would be tiny in it.</summary>
    public string AxisUnit => _axisUnit.Symbol == "us" ? "µs" : _axisUnit.Symbol;

    /// <summary>Null if no value is a number with a unit.</summary>
    public static VariedQuantity? Of(Variation variation)
    {
        var (dimension, readings) = Dimension.All.Select(each => (each, Readings: Read(variation.Values, each)))
            .MaxBy(each => each.Readings.Count);
        return readings.Count > 0 ? new VariedQuantity(variation.Key, dimension, readings) : null;
    }

    /// <summary>NaN for a value of another kind, such as a distribution among times.</summary>
    public double InColumn(string value) => In(_columnUnit, value);

    /// <inheritdoc cref="InColumn"/>
    public double OnAxis(string value) => In(_axisUnit, value);

    private static Dictionary<string, Reading> Read(IReadOnlyList<string> values, Dimension dimension)
    {
        var readings = new Dictionary<string, Reading>();
        Unit? first = null;
        foreach (var value in values)
        {
            if (Dimension.Split(value.Trim('"', '\'')) is var (digits, symbol)
                && dimension.Find(symbol) is { } unit
                && decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && unit.ToBase(number) is { } inBase

                // Only the key knows whether 5K is a temperature or a difference of two, so temperatures are not converted.
                && (dimension != Dimension.Temperature || unit == (first ??= unit)))
            {
                readings[value] = new Reading(number, unit, inBase);
            }
        }

        return readings;
    }

    private double In(Unit unit, string value) => !_readings.TryGetValue(value, out var reading) ? double.NaN
        : reading.Unit == unit ? Dimension.ToDouble(reading.Number)
        : Math.Abs(reading.InBase) < 1e15m ? Dimension.ToDouble(reading.InBase / unit.Scale)
        : Dimension.ToDouble(reading.InBase) / Dimension.ToDouble(unit.Scale);

    private sealed record Reading(decimal Number, Unit Unit, decimal InBase);
}
