using System.Globalization;
using RadioNet.Core;
using RadioNet.Scenarios.Units;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Binding;

/// <summary>A position: <c>[x, y]</c> or <c>[x, y, z]</c>, in metres unless a unit is given.</summary>
internal sealed class PointShape : Shape
{
    public override object? Read(Node node, object? current, string path, Reading reading)
    {
        try
        {
            var coordinates = node is Sequence { Items: { Count: 2 or 3 } items } && items.All(item => item is Scalar)
                ? items.Select(item => Metres(((Scalar)item).Text)).ToArray()
                : throw new FormatException("expected a position in metres: [x, y] or [x, y, z]");
            return new Point(coordinates[0], coordinates[1], coordinates.ElementAtOrDefault(2));
        }
        catch (FormatException refusal)
        {
            reading.Refuse(node.Origin, path, refusal.Message);
            return current;
        }
    }

    public override Node Write(object value, Writing writing)
    {
        var (x, y, z) = (Point)value;
        return new Sequence(
            [.. new[] { x, y, z }.Select(metres => new Scalar(metres.ToString("R", CultureInfo.InvariantCulture)))]);
    }

    public static double Metres(string text)
    {
        var metres = text is [.., var last] && char.IsLetter(last)
            ? Dimension.ToDouble(Dimension.Length.Parse(text))
            : ScalarShapes.ParseNumber(text);
        return Math.Abs(metres) <= Limits.CoordinateMetres
            ? metres
            : throw new FormatException($"a coordinate must be within ±{Limits.CoordinateMetres:N0} m");
    }
}
