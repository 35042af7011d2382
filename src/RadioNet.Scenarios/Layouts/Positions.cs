using RadioNet.Core;
using RadioNet.Scenarios.Tables;

namespace RadioNet.Scenarios.Layouts;

/// <summary>Turns a layout's coordinates into metres, by the system that the scenario or the file names.</summary>
internal static class Positions
{
    /// <param name="written">The columns' numbers, row for row.</param>
    /// <param name="layout">Where they come from.</param>
    /// <param name="columns">Their names and units.</param>
    /// <param name="chosen">The scenario's <c>layout.crs</c>, which goes before the file's.</param>
    /// <param name="notices">Told of what had to be assumed.</param>
    public static (Point[] Places, LayoutFrame Frame) InMetres(
        Point[] written, LayoutTable layout, LayoutColumns columns, CoordinateSystem? chosen, List<string> notices)
    {
        var table = layout.Table;
        if (columns.AreAngles)
        {
            return chosen is null || chosen == CoordinateSystem.Degrees
                ? Project(written, CoordinateSystem.Degrees, table, hint: "")
                : throw table.Refusal("these columns are a longitude and a latitude, which layout.crs says they are not");
        }

        var system = chosen ?? (layout.IsGeoJson ? SystemOfGeoJson(layout) : SystemOfTable(written, layout, columns, notices));
        if (system != CoordinateSystem.Metres && (columns.X.UnitSymbol ?? columns.Y.UnitSymbol) is not null)
        {
            throw table.Refusal("the header gives the coordinates a unit, and the crs gives them another; keep one");
        }

        if (system.UnitMetres is not { } unit)
        {
            var hint = $"; if the coordinates are of another kind, set layout.crs to an EPSG code, {CoordinateSystem.Words}";
            return Project(written, system, table, hint);
        }

        if (chosen is null && columns.X.UnitSymbol is null && DegreeCheck.SuspectSpread(written) is { } spread)
        {
            notices.Add($"{table.Source}: the coordinates look like degrees, but were read as lengths, which puts most radios "
                + $"within {spread * unit * 1e3:0.###} mm of their middle. Name the columns lon and lat, "
                + "or set layout.crs to degrees or metres.");
        }

        var heightUnit = columns.Z is { UnitSymbol: null } ? unit : 1;
        if (heightUnit != 1 && Array.Exists(written, place => place.Z != 0))
        {
            notices.Add($"{table.Source}: the heights were taken to be in feet, as the coordinates are.");
        }

        var positions = Array.ConvertAll(written, place => new Point(place.X * unit, place.Y * unit, place.Z * heightUnit));
        if (chosen is null && !layout.IsGeoJson && SpanCheck.WarningOf(positions, table, columns) is { } warning)
        {
            notices.Add(warning);
        }

        return (positions, new LayoutFrame(system));
    }

    private static (Point[] Places, LayoutFrame Frame) Project(Point[] written, CoordinateSystem system, Table table, string hint)
    {
        var degrees = Array.ConvertAll(written, system.InDegrees);
        return (Geodesy.Project(degrees, degrees[0], table, hint), new LayoutFrame(system, degrees[0]));
    }

    /// <summary>Outside GeoJSON a crs may be any remark, such as "local", so it refuses nothing.</summary>
    private static CoordinateSystem SystemOfTable(
        Point[] written, LayoutTable layout, LayoutColumns columns, List<string> notices)
    {
        if (layout.System is not { } name || (columns.X.UnitSymbol ?? columns.Y.UnitSymbol) is not null)
        {
            return CoordinateSystem.Metres;
        }

        var system = CoordinateSystem.Named(name.Text);
        if (system == CoordinateSystem.Degrees && LayoutColumns.SpareAnglesIn(layout.Table) is not null)
        {
            return CoordinateSystem.Metres;
        }

        if (system is not null && (system != CoordinateSystem.Degrees || DegreeCheck.ArePossible(written)))
        {
            return system;
        }

        var doubt = system is null ? CoordinateSystem.Unknown(name.Text) : "the crs is in degrees, but x and y do not look so";
        notices.Add($"{layout.Table.Source}: {doubt}, and the coordinates were read as metres. "
            + $"Set layout.crs to {CoordinateSystem.Words}.");
        return CoordinateSystem.Metres;
    }

    private static CoordinateSystem SystemOfGeoJson(LayoutTable layout) => layout.System is not { } name
        ? CoordinateSystem.Degrees
        : CoordinateSystem.Named(name.Text) ?? throw new InputException(
            name.Origin.Source,
            name.Origin.Line,
            $"{CoordinateSystem.Unknown(name.Text)}; export the points in EPSG:4326 or, if the system keeps distances true, "
                + $"set layout.crs to {CoordinateSystem.Words}");
}
