using System.Globalization;
using System.Text;
using RadioNet.Core;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Links;
using RadioNet.Scenarios.Tables;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Layouts;

/// <summary>Reads positions from a table, JSON, GeoJSON or a Cooja simulation. The contents tell which, not the name.</summary>
internal static class LayoutFile
{
    private static readonly ColumnKind Class = new(null, "class");

    /// <summary>The places in a file that must give positions.</summary>
    /// <exception cref="InputException">It is not a layout, or is unclear.</exception>
    public static IReadOnlyList<Site> Read(InputFile file, List<string> notices) =>
        Read(file, notices, readsClasses: false, system: null) is { Links: null } layout
            ? layout.Sites
            : throw new InputException(file.Name, null, "this is a table of links, which gives no positions");

    /// <param name="file">The layout.</param>
    /// <param name="notices">Receives remarks on how it was understood.</param>
    /// <param name="readsClasses">Otherwise a <c>class</c> column is passed over like any that is not needed.</param>
    /// <param name="system">What the coordinates mean, if the scenario says.</param>
    /// <exception cref="InputException">It is neither a layout nor a table of links, or is unclear.</exception>
    public static Layout Read(InputFile file, List<string> notices, bool readsClasses, CoordinateSystem? system)
    {
        var text = file.Text(out var areUnambiguous);
        LayoutTable TableIn(string rows) => new(Table.Parse(file.Name, rows).WithUnambiguousNumbers(areUnambiguous));

        var links = LinkText.Of(text);
        var layout = text.AsSpan().TrimStart() is ['<', ..] ? CoojaTable.Parse(file.Name, text)
            : JsonTable.IsJson(links.Rows) ? JsonTable.Parse(file.Name, text, notices)
            : text.AsSpan().TrimEnd().Count('\n') > Limits.Radios + Heading.SampleSize ? throw TooMany(file.Name)
            : TableIn(string.IsNullOrWhiteSpace(links.Rows) ? text : links.Rows);
        if (!layout.IsGeoJson && LinkColumns.AreIn(layout.Table))
        {
            return Layout.Of(LinkFile.Read(layout.Table, links, notices));
        }

        // What looked like a noise floor was a radio of that name.
        if (links.NoisyIds.Count > 0)
        {
            layout = TableIn(text);
        }

        return WithPositions(file, layout, notices, readsClasses, system);
    }

    public static InputException TooMany(string source) =>
        new(source, null, $"the layout has more rows than the limit of {Limits.Radios:N0} radios");

    private static Layout WithPositions(
        InputFile file, LayoutTable layout, List<string> notices, bool readsClasses, CoordinateSystem? system)
    {
        var table = layout.Table;
        if (table.RowCount > Limits.Radios)
        {
            throw TooMany(file.Name);
        }

        notices.AddRange(table.Notices);
        var columns = LayoutColumns.Of(layout, notices);
        var problems = new ProblemList();
        var ids = problems.Try(() => Ids(table, columns.Id));
        var (x, y) = (problems.Try(columns.X.Numbers), problems.Try(columns.Y.Numbers));
        var z = problems.Try(() => columns.Z?.Numbers() ?? new double[table.RowCount]);
        problems.ThrowIfAny();
        if (Array.Find(ids!, id => !Ascii.IsValid(id)) is { } accented && TextDecoder.IsWindows1252(file))
        {
            notices.Add($"{file.Name}: read as Windows-1252; if the id {Wording.Quote(accented)} looks wrong, save it as UTF-8.");
        }

        Point[] positions = [.. Enumerable.Range(0, table.RowCount).Select(row => new Point(x![row], y![row], z![row]))];
        (positions, var frame) = Positions.InMetres(positions, layout, columns, system, notices);
        var classes = readsClasses ? table.Find(Class) : null;
        Site[] sites = Array.FindIndex(positions, position => !Bounds.IsWithinLimit(position)) is >= 0 and var far
            ? throw table.Refusal(far, $"a coordinate must be within ±{Limits.CoordinateMetres:N0} m")
            : [.. ids!.Select((id, row) => new Site(id, positions[row]) { Class = CellOf(table, classes, row) })];
        return new Layout(sites) { Medium = layout.Medium, Frame = frame };
    }

    private static Scalar? CellOf(Table table, Column? column, int row) => column is null || column[row].IsEmpty
        ? null
        : new Scalar(column[row].ToString()) { Origin = new Origin(table.Source, table.LineOf(row)) };

    private static string[] Ids(Table table, Column? column)
    {
        if (column is null)
        {
            return [.. Enumerable.Range(1, table.RowCount).Select(number => number.ToString(CultureInfo.InvariantCulture))];
        }

        var rows = new Dictionary<string, int>();
        return column.Read(row =>
        {
            var id = column[row].ToString();
            return Roster.FaultOf(id) is { } fault ? throw new FormatException(fault)
                : row == table.RowCount - 1 && id.ToLowerInvariant() is "total" or "sum" or "average" or "mean"
                ? throw new FormatException(
                    $"{Wording.Quote(id)} looks like a spreadsheet's summary; remove the row or rename it")
                : rows.TryAdd(id, row) ? id
                : throw new FormatException($"duplicate id {Wording.Quote(id)}, first on line {table.LineOf(rows[id])}");
        });
    }
}
