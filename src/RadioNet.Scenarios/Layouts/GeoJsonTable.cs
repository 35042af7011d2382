using RadioNet.Core;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Tables;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Layouts;

/// <summary>
/// Makes a row of each point of GeoJSON (RFC 7946), or of Esri's JSON. The geometry gets columns of its own, so that no property
/// can pass for a coordinate.
/// </summary>
internal sealed class GeoJsonTable
{
    public static readonly ColumnKind X = new(null, "first coordinate");
    public static readonly ColumnKind Y = new(null, "second coordinate");
    public static readonly ColumnKind Z = new(null, "third coordinate");

    private static readonly string[] Axes = [X.Names[0], Y.Names[0], Z.Names[0]];

    private readonly List<NamedCells> _rows = [];
    private readonly List<Node> _shapes = [];
    private readonly List<Scalar> _systems = [];

    /// <summary>A feature, or a geometry that stands alone.</summary>
    public static bool IsFeature(Node node) => node is Mapping map
        && (TypeOf(map) == "Feature" || IsGeometry(map)
            || (map["geometry"] is Mapping geometry && (geometry["coordinates"] ?? map["attributes"]) is not null));

    /// <param name="features">With the keys that they stand under, if they are in a map.</param>
    /// <param name="owners">The objects around them, any of which may name the coordinate system.</param>
    /// <param name="notices">Told of the features that are not points.</param>
    public static LayoutTable Read(List<(string? Id, Node Node)> features, List<Node> owners, List<string> notices)
    {
        var (reader, source) = (new GeoJsonTable(), owners[0].Origin.Source);
        reader._systems.AddRange(owners.Select(SystemOf).OfType<Scalar>());
        foreach (var (id, node) in features)
        {
            reader.AddFeature(id, node as Mapping ?? throw Refusal(node, "expected a feature"));
        }

        if (reader._rows.Count == 0)
        {
            throw Refusal(features[0].Node, "no feature is a point; give each radio a Point, such as its shape's centroid");
        }

        if (reader._shapes is [var first, ..])
        {
            notices.Add($"{source}:{first.Origin.Line}: passed over {Wording.Count(reader._shapes.Count, "shape")} "
                + "other than points, starting here.");
        }

        var systems = reader._systems.DistinctBy(name => CoordinateSystem.Named(name.Text) ?? (object)name.Text).ToList();
        return systems is [var one, var other, ..]
            ? throw Refusal(other, $"this crs is not the {Wording.Quote(one.Text)} of line {one.Origin.Line}; use one for all")
            : new LayoutTable(NamedCells.ToTable(source, reader._rows)) { IsGeoJson = true, System = systems.FirstOrDefault() };
    }

    /// <summary>The name in an object's <c>crs</c>, which GeoJSON had until 2016 and GIS programs still write.</summary>
    public static Scalar? SystemOf(Node owner) => ((owner as Mapping)?["crs"] ?? (owner as Mapping)?["spatialReference"]) switch
    {
        null or Scalar { IsNull: true } => null,
        Scalar name => name,
        Mapping crs when (crs["properties"] as Mapping ?? crs) is var keys
            && (keys["name"] ?? keys["code"] ?? keys["href"] ?? keys["latestWkid"] ?? keys["wkid"] ?? keys["wkt"]) is Scalar name
            => name,
        var other => new Scalar("with no name") { Origin = other.Origin },
    };

    /// <summary>The properties that have a plain value.</summary>
    public static IEnumerable<(string Name, string Text)> ValuesOf(Node? node) =>
        from entry in (node as Mapping)?.Entries ?? []
        where entry.Key != "type" && entry.Value is Scalar { IsNull: false, Text.Length: > 0 }
        select (entry.Key, ((Scalar)entry.Value).Text);

    private static string? TypeOf(Mapping map) => (map["type"] as Scalar)?.Text;

    private static bool IsGeometry(Mapping map) =>
        TypeOf(map) is "Point" or "MultiPoint" or "LineString" or "MultiLineString" or "Polygon" or "MultiPolygon"
            or "GeometryCollection"
        && (map["coordinates"] ?? map["geometries"]) is not null;

    private static InputException Refusal(Node node, string cause) => new(node.Origin.Source, node.Origin.Line, cause);

    private void AddFeature(string? id, Mapping feature)
    {
        // An id among the properties is the user's own; the feature's is often only a row number.
        var values = ValuesOf(feature["properties"] ?? feature["attributes"]).Concat(ValuesOf(feature))
            .Concat(id is null ? [] : [("id", id)]).DistinctBy(value => value.Item1, StringComparer.OrdinalIgnoreCase).ToList();
        var geometry = IsGeometry(feature) ? feature : feature["geometry"] as Mapping
            ?? throw Refusal(feature, "this feature has no geometry; give it a Point or remove it");
        NoteSystemOf(feature);
        foreach (var position in PositionsOf(geometry))
        {
            // A fourth number is a measure along a route.
            var coordinates = position is Sequence { Items.Count: >= 2 } list && list.Items.All(item => item is Scalar)
                ? list.Items.Cast<Scalar>()
                : throw Refusal(position, "expected a position: [x, y] or [x, y, z]");
            Table.RequireWithinLimit(feature.Origin.Source, (long)_rows.Count * values.Count);
            _rows.Add(new NamedCells(feature.Origin.Line!.Value));
            _rows[^1].Cells.AddRange([.. values, .. Axes.Zip(coordinates, (axis, number) => (axis, number.Text))]);
        }
    }

    private IReadOnlyList<Node> PositionsOf(Mapping geometry)
    {
        NoteSystemOf(geometry);
        switch (TypeOf(geometry)?.ToLowerInvariant(), geometry["coordinates"] ?? geometry["geometries"])
        {
            case ("point" or null, { } position):
                return [position];
            case ("multipoint", Sequence { Items.Count: > 0 } positions):
                return positions.Items;
            case ("geometrycollection", Sequence { Items.Count: > 0 } parts) when parts.Items.All(part => part is Mapping):
                return [.. parts.Items.Cast<Mapping>().SelectMany(PositionsOf)];
            case (null, null) when geometry["x"] is { } x && geometry["y"] is { } y:
                return [new Sequence(geometry["z"] is { } z ? [x, y, z] : [x, y]) { Origin = geometry.Origin }];
            case ("linestring" or "multilinestring" or "polygon" or "multipolygon", _):
                _shapes.Add(geometry);
                return [];
            default:
                throw Refusal(geometry, """expected a geometry, such as {"type": "Point", "coordinates": [9.1, 48.7]}""");
        }
    }

    private void NoteSystemOf(Mapping owner)
    {
        if (SystemOf(owner) is { } name)
        {
            _systems.Add(name);
        }
    }
}
