using RadioNet.Core;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Layouts;
using RadioNet.Scenarios.Tables;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Walls;

/// <summary>Makes a row of each straight piece of GeoJSON's lines and polygons, with its feature's properties.</summary>
internal sealed class GeoJsonWalls(string source)
{
    /// <summary>Named so that no property can pass for a coordinate.</summary>
    public static readonly ColumnKind[] Ends =
    [
        new(null, "first coordinate of the start"),
        new(null, "second coordinate of the start"),
        new(null, "first coordinate of the end"),
        new(null, "second coordinate of the end"),
    ];

    private readonly List<NamedCells> _rows = [];
    private readonly List<Node> _points = [];
    private Scalar? _system;

    public static LayoutTable Parse(string source, string text, List<string> notices)
    {
        var reader = new GeoJsonWalls(source);
        reader.Add(JsonTable.ReadWithinLimits(source, text), []);
        if (reader._rows.Count == 0)
        {
            throw new InputException(source, null, "there are no lines or polygons to make walls of");
        }

        if (reader._points is [var first, ..])
        {
            notices.Add($"{source}:{first.Origin.Line}: passed over {Wording.Count(reader._points.Count, "point")} "
                + "in looking for walls, starting here.");
        }

        var table = NamedCells.ToTable(source, reader._rows).WithUnambiguousNumbers(true);
        return new LayoutTable(table) { IsGeoJson = true, System = reader._system };
    }

    private void Add(Node node, (string Name, string Text)[] properties)
    {
        _system ??= GeoJsonTable.SystemOf(node);
        var map = node as Mapping;
        if ((node as Sequence ?? map?["features"] ?? map?["geometries"]) is Sequence parts)
        {
            foreach (var part in parts.Items)
            {
                Add(part, properties);
            }
        }
        else if (map?["geometry"] is Mapping geometry)
        {
            Add(geometry, [.. GeoJsonTable.ValuesOf(map["properties"]).DistinctBy(cell => cell.Name.ToUpperInvariant())]);
        }
        else
        {
            AddShape(node, properties);
        }
    }

    private void AddShape(Node shape, (string Name, string Text)[] properties)
    {
        var type = ((shape as Mapping)?["type"] as Scalar)?.Text.ToLowerInvariant();
        if (type is "point" or "multipoint")
        {
            _points.Add(shape);
            return;
        }

        var lines = (type, (shape as Mapping)?["coordinates"]) switch
        {
            ("linestring", { } line) => [line],
            ("multilinestring" or "polygon", { } several) => ItemsOf(several),
            ("multipolygon", { } polygons) => [.. ItemsOf(polygons).SelectMany(ItemsOf)],
            ("feature", _) => throw Refusal(shape, "this feature has no geometry; give it a line or remove it"),
            _ => throw Refusal(shape, """expected GeoJSON, such as {"type": "LineString", "coordinates": [[0, 0], [5, 0]]}"""),
        };
        foreach (var line in lines)
        {
            AddLine(line, isRing: type is "polygon" or "multipolygon", properties);
        }
    }

    private void AddLine(Node line, bool isRing, (string Name, string Text)[] properties)
    {
        var corners = ItemsOf(line).Select(CornerOf).ToList();
        if (corners.Count < 2)
        {
            throw Refusal(line, "a line needs two positions or more");
        }

        if (isRing && corners[0] != corners[^1])
        {
            corners.Add(corners[0]);
        }

        WallFile.RequireWithinLimit(source, _rows.Count + corners.Count - 1);
        Table.RequireWithinLimit(source, (long)(_rows.Count + corners.Count) * properties.Length);
        foreach (var (from, to) in corners.Zip(corners.Skip(1)))
        {
            var row = new NamedCells(line.Origin.Line!.Value);
            row.Cells.AddRange(properties);
            row.Cells.AddRange(Ends.Zip([from.X, from.Y, to.X, to.Y], (kind, number) => (kind.Names[0], number)));
            _rows.Add(row);
        }
    }

    private (string X, string Y) CornerOf(Node position) => position is Sequence { Items: [Scalar x, Scalar y, ..] }
        ? (x.Text, y.Text)
        : throw Refusal(position, "expected a position: [x, y] or [x, y, z]");

    private IReadOnlyList<Node> ItemsOf(Node node) =>
        (node as Sequence)?.Items ?? throw Refusal(node, "expected a list of positions");

    private InputException Refusal(Node node, string cause) => new(source, node.Origin.Line, cause);
}
