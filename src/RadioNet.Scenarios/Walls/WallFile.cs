using RadioNet.Core;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Layouts;
using RadioNet.Scenarios.Model;
using RadioNet.Scenarios.Tables;
using RadioNet.Scenarios.Units;

namespace RadioNet.Scenarios.Walls;

/// <summary>Reads walls from a table or GeoJSON. The contents tell which, not the name.</summary>
internal static class WallFile
{
    private static readonly ColumnKind Loss = new(Dimension.Ratio, "loss", "attenuation");
    private static readonly ColumnKind Thickness = new(Dimension.Length, "thickness", "wall thickness");
    private static readonly ColumnKind Permittivity = new(null, "permittivity", "relative permittivity", "epsilon", "eps r");
    private static readonly ColumnKind MadeOf = new(null, "material");

    private static readonly Dictionary<string, Material> Materials =
        Enum.GetValues<Material>().ToDictionary(material => ScalarShapes.NameOf(material), StringComparer.OrdinalIgnoreCase);

    /// <param name="entry">Names the file, and fills in what it leaves out.</param>
    /// <param name="frame">How the layout's coordinates became metres.</param>
    /// <param name="notices">Receives remarks on how the file was understood.</param>
    /// <exception cref="InputException">It holds no walls, or is unclear.</exception>
    public static List<Wall> Read(WallEntry entry, LayoutFrame frame, List<string> notices)
    {
        var file = entry.File!;
        var text = file.Text(out var areUnambiguous);
        var rows = JsonTable.IsJson(text)
            ? GeoJsonWalls.Parse(file.Name, text, notices)
            : new LayoutTable(Table.Parse(file.Name, text).WithUnambiguousNumbers(areUnambiguous));
        var table = rows.Table;
        RequireWithinLimit(file.Name, table.RowCount);
        notices.AddRange(table.Notices);

        var (from, to) = WallEnds.InMetres(rows, entry.Crs is null ? null : CoordinateSystem.Named(entry.Crs), frame, notices);
        var losses = Optional(table, Loss, (column, row) => new Decibels(Within(column, row, 0, 200, " dB")));
        var thicknesses = Optional(table, Thickness, (column, row) => new Length(Within(column, row, 0, 10, " m")));
        var permittivities = Optional(table, Permittivity, (column, row) => Within(column, row, 1, 100, ""));
        var materials = Optional(table, MadeOf, (column, row) => MaterialNamed(column[row].ToString()));
        var walls = Enumerable.Range(0, table.RowCount).Select(row => new WallEntry
        {
            From = from[row],
            To = to[row],
            Loss = losses[row] ?? entry.Loss,
            Thickness = thicknesses[row] ?? entry.Thickness,
            Permittivity = permittivities[row] ?? entry.Permittivity,
            Material = materials[row] ?? entry.Material,
        }).Select((wall, row) => Wall.FaultOf(wall) is { } fault
            ? throw table.Refusal(row, $"{fault}; give it here, or for all walls beside the file's name in channel.walls")
            : Wall.Of(wall));
        return WithoutRepeats([.. walls], table, notices);
    }

    public static void RequireWithinLimit(string source, int walls)
    {
        if (walls > Limits.Walls)
        {
            throw new InputException(source, null, $"there are more walls than the limit of {Limits.Walls:N0}");
        }
    }

    // Two rooms drawn as polygons both have the wall between them.
    private static List<Wall> WithoutRepeats(Wall[] walls, Table table, List<string> notices)
    {
        var seen = new HashSet<(Point, Point)>();
        var isNew = Array.ConvertAll(walls, wall => !seen.Contains((wall.To, wall.From)) && seen.Add((wall.From, wall.To)));
        if (Array.IndexOf(isNew, false) is >= 0 and var first)
        {
            notices.Add($"{table.Source}:{table.LineOf(first)}: passed over {Wording.Count(walls.Length - seen.Count, "wall")} "
                + "with the same ends as an earlier one, starting here.");
        }

        return [.. walls.Where((_, row) => isNew[row])];
    }

    /// <summary>A value for each row; null where the cell is empty, or there is no such column.</summary>
    private static T?[] Optional<T>(Table table, ColumnKind kind, Func<Column, int, T> convert)
        where T : struct
    {
        var values = new T?[table.RowCount];
        var column = table.Find(kind);
        for (var row = 0; column is not null && row < values.Length; row++)
        {
            try
            {
                values[row] = column.IsMissing(row) ? null : convert(column, row);
            }
            catch (FormatException refusal)
            {
                throw table.Refusal(row, $"{column.Label}: {refusal.Message}");
            }
        }

        return values;
    }

    private static double Within(Column column, int row, double least, double most, string unit) =>
        column.Number(row) is var value && value >= least && value <= most
            ? value
            : throw new FormatException($"{value}{unit} is not from {least} to {most}{unit}");

    private static Material MaterialNamed(string name) => Materials.TryGetValue(name, out var material)
        ? material
        : throw new FormatException(Wording.NotAmong(name, Materials.Keys));
}
