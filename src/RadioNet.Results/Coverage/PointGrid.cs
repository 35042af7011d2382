using RadioNet.Core;
using RadioNet.World.Propagation;

namespace RadioNet.Results.Coverage;

/// <summary>Points a step apart, from an area's south-west corner, row by row. All lengths are in metres.</summary>
internal sealed record PointGrid(Extent Area, double Step, double Height)
{
    public int Columns => (int)Along(Area.Width, Step);

    public int Rows => (int)Along(Area.Depth, Step);

    public static double CountIn(Extent area, double step) => Along(area.Width, step) * Along(area.Depth, step);

    /// <summary>The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that is no less than a length.</summary>
    public static double RoundUp(double length)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(length)));
        return decade * Array.Find([1, 2, 5, 10], factor => factor * decade >= length * (1 - 1e-9));
    }

    public Point[] Points() =>
    [
        .. from row in Enumerable.Range(0, Rows)
           from column in Enumerable.Range(0, Columns)
           select new Point(Math.Round(Area.West + (column * Step), 6), Math.Round(Area.South + (row * Step), 6), Height),
    ];

    // The allowance keeps the last point of 0.3 m in steps of 0.1 m.
    private static double Along(double length, double step) => Math.Floor((length / step) + 1e-6) + 1;
}
