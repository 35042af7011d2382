using RadioNet.Core;
using RadioNet.Scenarios.Layouts;
using RadioNet.Scenarios.Tables;
using RadioNet.Scenarios.Units;

namespace RadioNet.Scenarios.Walls;

/// <summary>Finds the ends of the walls in a table, and puts them on the layout's plane.</summary>
internal static class WallEnds
{
    private const string CrsHint =
        $"; if the coordinates are of another kind, set crs beside the file to {CoordinateSystem.Words}";

    private static readonly ColumnKind[] Lengths = Kinds(Dimension.Length, ["x"], ["y"]);
    private static readonly ColumnKind[] Angles = Kinds(null, ["lon", "longitude", "lng"], ["lat", "latitude"]);

    /// <param name="rows">A wall in each.</param>
    /// <param name="chosen">The scenario's word on the coordinates, which goes before the file's and the layout's.</param>
    /// <param name="frame">How the layout's coordinates became metres.</param>
    /// <param name="notices">Told if lengths look like degrees.</param>
    public static (Point[] From, Point[] To) InMetres(
        LayoutTable rows, CoordinateSystem? chosen, LayoutFrame frame, List<string> notices)
    {
        var table = rows.Table;
        var areAngles = !rows.IsGeoJson && table.Find(Lengths[0]) is null && table.Find(Angles[0]) is not null;
        var kinds = rows.IsGeoJson ? GeoJsonWalls.Ends : areAngles ? Angles : Lengths;

        // A fifth column with no name could as well be an id before the ends as a loss after them.
        var mayGoByPlace = table.Columns.Count == kinds.Length;
        Column[] columns = [.. kinds.Select((kind, place) => mayGoByPlace ? table.Require(kind, place) : table.Require(kind))];
        var stated = areAngles ? CoordinateSystem.Degrees
            : Array.Exists(columns, column => column.UnitSymbol is not null) ? CoordinateSystem.Metres
            : null;
        if (stated is not null && chosen is not null && chosen != stated)
        {
            throw table.Refusal("the header gives the coordinates a unit, and the crs gives them another; keep one");
        }

        var system = stated ?? chosen ?? SystemNamedIn(rows) ?? frame.System;
        var from = Place(Points(columns[0], columns[1]), system, frame, table);
        var to = Place(Points(columns[2], columns[3]), system, frame, table);
        var areAssumedLengths = (stated ?? chosen) is null && system.UnitMetres is not null;
        if (areAssumedLengths && DegreeCheck.SuspectSpread([.. from, .. to]) is not null)
        {
            notices.Add($"{table.Source}: the coordinates look like degrees, but were read as lengths{CrsHint}.");
        }

        return (from, to);
    }

    private static ColumnKind[] Kinds(Dimension? dimension, string[] east, string[] north)
    {
        string[] first = ["1", "start", "from"], second = ["2", "end", "to"];
        return [Kind(east, first), Kind(north, first), Kind(east, second), Kind(north, second)];

        ColumnKind Kind(string[] axes, string[] ends) => new(
            dimension, [.. ends.SelectMany(end => axes.SelectMany(axis => new[] { axis + end, end + axis })).Where(IsName)]);
        static bool IsName(string name) => char.IsLetter(name[0]);
    }

    private static CoordinateSystem? SystemNamedIn(LayoutTable rows) => rows.System is not { } name
        ? null
        : CoordinateSystem.Named(name.Text)
            ?? throw new InputException(name.Origin.Source, name.Origin.Line, CoordinateSystem.Unknown(name.Text) + CrsHint);

    private static Point[] Points(Column x, Column y) =>
        [.. x.Numbers().Zip(y.Numbers(), (east, north) => new Point(east, north))];

    private static Point[] Place(Point[] written, CoordinateSystem system, LayoutFrame frame, Table table)
    {
        if (system.UnitMetres is not { } unit)
        {
            return frame.Origin is { } origin
                ? Geodesy.Project(Array.ConvertAll(written, system.InDegrees), origin, table, CrsHint)
                : throw table.Refusal($"these walls are placed on the globe, and the layout is not{CrsHint}");
        }

        var places = Array.ConvertAll(written, place => place * unit);
        return Array.FindIndex(places, place => !Bounds.IsWithinLimit(place)) is >= 0 and var far
            ? throw table.Refusal(far, $"a coordinate must be within ±{Limits.CoordinateMetres:N0} m")
            : places;
    }
}
