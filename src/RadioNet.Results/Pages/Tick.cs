using System.Globalization;

namespace RadioNet.Results.Pages;

/// <summary>A labelled value of an axis. For 2×10⁻⁹ the text is "2×10", and the exponent "−9".</summary>
internal sealed record Tick(double Value, string Text, string Exponent = "")
{
    /// <summary>Plain numbers if all are short that way, and otherwise powers of ten.</summary>
    public static List<Tick> At(IReadOnlyList<double> values)
    {
        var arePlain = true;
        foreach (var value in values)
        {
            arePlain &= Math.Abs(value) is 0 or (> 0.99e-4 and < 0.99e6);
        }

        var ticks = new List<Tick>();
        foreach (var value in values)
        {
            // Twelve digits drop the rounding errors of adding steps.
            var parts = Written(value, "0.###########e0").Split('e');
            ticks.Add(arePlain || value == 0
                ? new Tick(value, Written(double.Parse(Invariant(value, "G12"), CultureInfo.InvariantCulture), "0.############"))
                : new Tick(value, parts[0] == "1" ? "10" : parts[0] + "×10", parts[1]));
        }

        return ticks;
    }

    private static string Invariant(double value, string format) => (value + 0.0).ToString(format, CultureInfo.InvariantCulture);

    private static string Written(double value, string format) => Invariant(value, format).Replace('-', '−');
}
