using System.Globalization;

namespace RadioNet.Sweeps;

/// <summary>A varied key as a chart names it: the unit in its title, and its values as plain numbers if all are.</summary>
internal sealed class ChartKey
{
    private readonly int _index;
    private readonly Dictionary<string, string> _labels;

    /// <param name="variation">The key and its list.</param>
    /// <param name="index">Its place among the sweep's.</param>
    public ChartKey(Variation variation, int index)
    {
        var quantity = VariedQuantity.Of(variation);
        double[] numbers = [.. variation.Values.Select(value => quantity?.OnAxis(value) ?? Plain(value))];
        var labels = Array.ConvertAll(numbers, Written);

        // 1s and 1000ms would get one label, and their runs one line.
        Numbers = numbers.All(double.IsFinite) && labels.Distinct().Count() == labels.Length ? numbers : null;
        var hasUnit = Numbers is not null && quantity is not null;
        _index = index;
        _labels = variation.Values.Zip(hasUnit ? labels : variation.Values).ToDictionary();
        Values = variation.Values;
        IsInDecibels = hasUnit && quantity!.AxisUnit.StartsWith("dB", StringComparison.Ordinal);
        Title = hasUnit ? $"{variation.Key} ({quantity!.AxisUnit})" : variation.Key;
    }

    public string Title { get; }

    public bool IsInDecibels { get; }

    public IReadOnlyList<string> Values { get; }

    /// <summary>Null unless every value is one.</summary>
    public double[]? Numbers { get; }

    public int Count => Values.Count;

    public static string Written(double number) => number.ToString("G10", CultureInfo.InvariantCulture);

    public string ValueIn(Combination combination) => combination.Values[_index];

    /// <summary>On one line.</summary>
    public string LabelIn(Combination combination) => _labels[ValueIn(combination)].Replace('\n', ' ');

    /// <summary>NaN unless it is a number without a unit.</summary>
    public static double Plain(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
}
