using System.Globalization;
using System.Text.RegularExpressions;
using RadioNet.Scenarios.Files;

namespace RadioNet.Scenarios.Units;

/// <summary>A kind of quantity, with the units that it may be written in. Values are held in the base unit.</summary>
internal sealed partial class Dimension
{
    private Dimension(string name, params Unit[] units) => (Name, Units) = (name, units);

    public static Dimension Time { get; } = new(
        "time",
        new("ps", 1e-12m),
        Preferred("ns", 1e-9m, "nsec"),
        Preferred("us", 1e-6m, "µs", "μs", "usec"),
        Preferred("ms", 1e-3m, "msec"),
        Preferred("s", 1, "sec", "secs", "second", "seconds"),
        new("min", 60, "mins", "minute", "minutes"),
        new("h", 3600, "hr", "hour", "hours"),
        Preferred("d", 86_400, "day", "days"));

    public static Dimension Length { get; } = new(
        "length",
        new("mm", 1e-3m),
        new("cm", 1e-2m),
        Preferred("m", 1, "metre", "metres", "meter", "meters"),
        Preferred("km", 1e3m),
        new("in", 0.0254m, "inch", "inches"),
        new("ft", 0.3048m, "feet"));

    public static Dimension Frequency { get; } = new(
        "frequency",
        new("mHz", 1e-3m),
        Preferred("Hz", 1),
        Preferred("kHz", 1e3m),
        Preferred("MHz", 1e6m, "MS/s", "Msps"),
        Preferred("GHz", 1e9m));

    public static Dimension Power { get; } = new(
        "power",
        Preferred("dBm", 1),
        new("uW", 1e-3m, "µW", "μW") { Curve = ToDecibels },
        new("mW", 1) { Curve = ToDecibels },
        new("W", 1e3m) { Curve = ToDecibels });

    /// <summary>Held in milliwatts, for a power that varies on a linear scale. No key or column is of this dimension.</summary>
    public static Dimension LinearPower { get; } =
        new("power", new("uW", 1e-3m, "µW", "μW"), Preferred("mW", 1), new("W", 1e3m));

    public static Dimension Charge { get; } = new("charge", Preferred("mAh", 1), new("Ah", 1e3m));

    public static Dimension Voltage { get; } = new("voltage", new("mV", 1e-3m), Preferred("V", 1));

    public static Dimension Ratio { get; } = new("ratio", Preferred("dB", 1));

    /// <summary>Held as a fraction.</summary>
    public static Dimension Skew { get; } = new("skew", Preferred("ppm", 1e-6m), new("ppb", 1e-9m));

    public static Dimension Size { get; } = new("size", Preferred("B", 1, "byte", "bytes"), new("kB", 1e3m));

    /// <summary>Held in Mb/s.</summary>
    public static Dimension BitRate { get; } =
        new("bit rate", Preferred("kb/s", 1e-3m, "kbps", "kbit/s"), Preferred("Mb/s", 1, "Mbps", "Mbit/s"));

    public static Dimension Speed { get; } = new("speed", Preferred("m/s", 1), new("km/h", 1) { Curve = speed => speed / 3.6m });

    public static Dimension Temperature { get; } = new(
        "temperature",
        Preferred("C", 1, "°C", "ºC", "℃", "degC", "deg C", "celsius"),
        new("F", 1, "°F", "ºF", "degF", "deg F", "fahrenheit") { Curve = degrees => (degrees - 32) / 1.8m },
        new("K", 1, "kelvin") { Curve = kelvin => kelvin - 273.15m });

    /// <summary>A difference of temperatures, in which kelvins and degrees Celsius are the same.</summary>
    public static Dimension TemperatureStep { get; } = new(
        "temperature step", Preferred("K", 1), new("C", 1, "°C", "ºC", "degC"));

    public static Dimension Angle { get; } = new("angle", Preferred("deg", 1, "°", "degrees"));

    public static IReadOnlyList<Dimension> All { get; } =
        [Time, Length, Frequency, Power, Ratio, Skew, Size, Speed, Temperature, TemperatureStep, Angle, Charge, Voltage, BitRate];

    public string Name { get; }

    public IReadOnlyList<Unit> Units { get; }

    /// <summary>The units' symbols as a phrase.</summary>
    public string Symbols => Wording.List(Units.Select(unit => unit.Symbol));

    /// <summary>The unit of a symbol. Case is forgiven, except where it tells milli from mega or bits from bytes.</summary>
    public Unit? Find(string symbol) =>
        Units.FirstOrDefault(unit => unit.Symbol == symbol)
        ?? Units.FirstOrDefault(unit => unit.Aliases.Contains(symbol, StringComparer.OrdinalIgnoreCase))
        ?? (symbol is "MW" or "Mm" or "Ms" or "b" or "kb" ? null
            : Units.Where(unit => unit.Symbol.Equals(symbol, StringComparison.OrdinalIgnoreCase)).ToArray() is [var only] ? only
            : null);

    /// <summary>Reads a number and its unit, such as <c>120 µs</c>, into the base unit.</summary>
    /// <exception cref="FormatException">It is no such quantity; the message says why, in words for the user.</exception>
    public decimal Parse(string text)
    {
        if (Split(text) is not var (number, symbol) || symbol.StartsWith(','))
        {
            throw new FormatException(
                $"{Wording.Quote(text)} is not a {Name}; write a number, with a decimal point, and {Symbols}");
        }

        var unit = Find(symbol) ?? throw new FormatException(symbol.Length == 0
            ? $"{Wording.Quote(text)} needs a unit: {Symbols}"
            : $"{Wording.Quote(symbol)} is not a unit of {Name}; use {Symbols}");
        return decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && unit.ToBase(value) is { } result
            ? result
            : throw new FormatException($"{Wording.Quote(text)} is out of range");
    }

    /// <summary>Text that <see cref="Parse"/> reads back exactly, in the largest unit that keeps the number short.</summary>
    public string Format(decimal value)
    {
        var preferred = Units.Where(unit => unit.IsPreferred).ToArray();
        var unit = preferred.LastOrDefault(unit => value == 0 ? unit.IsBase : Math.Abs(value) >= unit.Scale && Fits(unit))
            ?? preferred[0];
        return Written(value / unit.Scale, unit.Symbol);

        bool Fits(Unit unit) => unit.Scale % 3 != 0 || value % unit.Scale == 0;
    }

    /// <summary>As <see cref="Format"/>, but a power is in mW or uW if that is shorter.</summary>
    public string FormatForPeople(decimal value) =>
        this == Power && InWatts(value) is { } linear && linear.Length < Format(value).Length ? linear : Format(value);

    /// <summary>The number that a text starts with, and what follows it; null if it starts with none.</summary>
    public static (string Number, string Symbol)? Split(string text) =>
        Quantity().Match(text.Trim().Replace('−', '-')) is { Success: true, Groups: var parts }
            ? (parts[1].Value, parts[2].Value)
            : null;

    /// <summary>The nearest double. A cast can miss it by a bit, and a saved scenario would then not repeat its run.</summary>
    public static double ToDouble(decimal value) =>
        double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The shortest decimal that <see cref="ToDouble"/> turns back into the value.</summary>
    public static decimal ToDecimal(double value) =>
        decimal.Parse(value.ToString("R", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture);

    private static Unit Preferred(string symbol, decimal scale, params string[] aliases) =>
        new(symbol, scale, aliases) { IsPreferred = true };

    private static string Written(decimal number, string symbol) =>
        number.ToString("0.############################", CultureInfo.InvariantCulture) + symbol;

    /// <summary>In mW or uW, if that reads back exactly. Null for whole decibels too, so that 0dBm does not become 1mW.</summary>
    private static string? InWatts(decimal dbm)
    {
        if (decimal.IsInteger(dbm) || Math.Abs(dbm) > 100)
        {
            return null;
        }

        var rounded = Math.Pow(10, ToDouble(dbm) / 10).ToString("G12", CultureInfo.InvariantCulture);
        var milliwatts = decimal.Parse(rounded, NumberStyles.Float, CultureInfo.InvariantCulture);
        var text = milliwatts < 1 ? Written(milliwatts * 1000, "uW") : Written(milliwatts, "mW");
        return Power.Parse(text) == dbm ? text : null;
    }

    private static decimal ToDecibels(decimal milliwatts) =>
        milliwatts > 0 ? ToDecimal(10 * Math.Log10(ToDouble(milliwatts))) : throw new OverflowException();

    [GeneratedRegex(@"^([-+]?(?>[0-9]+\.?[0-9]*|\.[0-9]+)(?>[eE][-+]?[0-9]+)?)(?>\s*)(.*)$")]
    private static partial Regex Quantity();
}
