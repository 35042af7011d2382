using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Units;

namespace RadioNet.Analysis;

/// <summary>The range of a scenario's key, which a fragment must keep to or it could not be included.</summary>
internal static class KeyLimits
{
    /// <summary>The nearest value, in the base unit, that a key of a settings record takes.</summary>
    public static double Clamp<TSettings>(string key, double value)
    {
        var shape = (ScalarShape)Shape.SectionOf(typeof(TSettings)).Find(key)!.Shape;
        return Math.Clamp(value, Parse(shape.Range!.Value.Min), Parse(shape.Range.Value.Max));

        double Parse(string text) =>
            shape.Dimension is { } unit ? Dimension.ToDouble(unit.Parse(text)) : ScalarShapes.ParseNumber(text);
    }
}
