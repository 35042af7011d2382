using RadioNet.Core;

namespace RadioNet.World.Propagation;

/// <summary>A rectangle in plan, in metres.</summary>
internal readonly record struct Extent(double West, double South, double East, double North)
{
    public double Width => East - West;

    public double Depth => North - South;

    public static Extent Of(Point point) => new(point.X, point.Y, point.X, point.Y);

    public Extent With(Extent other) =>
        new(Math.Min(West, other.West), Math.Min(South, other.South), Math.Max(East, other.East), Math.Max(North, other.North));

    public Extent WidenedBy(double metres) => new(West - metres, South - metres, East + metres, North + metres);

    /// <summary>Whether some point of this rectangle is within a distance of some point of another.</summary>
    public bool IsWithin(Length distance, Extent other) => SquaredGapTo(other) <= distance.Metres * distance.Metres;

    public Length GapTo(Extent other) => new(Math.Sqrt(SquaredGapTo(other)));

    private double SquaredGapTo(Extent other)
    {
        var across = Math.Max(0, Math.Max(West - other.East, other.West - East));
        var along = Math.Max(0, Math.Max(South - other.North, other.South - North));
        return (across * across) + (along * along);
    }
}
