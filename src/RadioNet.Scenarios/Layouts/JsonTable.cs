using RadioNet.Core;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Tables;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Layouts;

/// <summary>
/// Finds the radios in JSON: a list of them, a map of them by id, either of these under one key, or GeoJSON points.
/// </summary>
internal static class JsonTable
{
    private static readonly string[] Lists =
        ["nodes", "radios", "motes", "anchors", "features", "items", "data", "positions", "layout"];
    private static readonly string[] Nested = ["position", "pos", "location", "coordinates", "coords", "geometry", "properties"];

    public static bool IsJson(string text)
    {
        foreach (var range in text.AsSpan().Split('\n'))
        {
            if (text.AsSpan(range).Trim() is { IsEmpty: false } line && line is not ['/', '/', ..])
            {
                return line is ['[' or '{', ..] or ['/', '*', ..];
            }
        }

        return false;
    }

    public static Node ReadWithinLimits(string source, string text)
    {
        Table.RequireWithinLimit(source, text.AsSpan().Count(','));
        if (text.AsSpan().Count('{') + text.AsSpan().Count('[') > Limits.Radios)
        {
            throw new InputException(source, null, $"there are more objects and lists than the limit of {Limits.Radios:N0}");
        }

        return JsonReader.Read(source, text);
    }

    public static LayoutTable Parse(string source, string text, List<string> notices)
    {
        var owners = new List<Node>();
        var found = Unwrap(ReadWithinLimits(source, text), owners);
        List<(string? Id, Node Node)> radios = found switch
        {
            _ when GeoJsonTable.IsFeature(found) => [(null, found)],
            Sequence list => [.. list.Items.Select(item => ((string?)null, item))],
            Mapping map => [.. map.Entries.Select(entry => (entry.Key, entry.Value))],
            _ => [],
        };
        if (radios.Count == 0)
        {
            throw Refusal(found, "there are no radios in this list");
        }

        if (radios.Exists(radio => GeoJsonTable.IsFeature(radio.Node)))
        {
            return GeoJsonTable.Read(radios, owners, notices);
        }

        return new LayoutTable(NamedCells.ToTable(source, radios.ConvertAll(radio => Row(radio.Id, radio.Node))))
        {
            System = owners.Select(GeoJsonTable.SystemOf).OfType<Scalar>().LastOrDefault(),
        };
    }

    /// <param name="node">The document, or a part of it.</param>
    /// <param name="owners">Gets every node on the way down to the radios.</param>
    private static Node Unwrap(Node node, List<Node> owners)
    {
        owners.Add(node);
        if (GeoJsonTable.IsFeature(node))
        {
            return node;
        }

        if (node is Mapping map && map["type"] is Scalar { Text: "Topology" })
        {
            throw Refusal(node, "this is TopoJSON; export its points as GeoJSON");
        }

        var parts = (node as Mapping)?.Entries.Where(entry => entry.Value is not Scalar).ToList() ?? [];
        var named = parts.FindAll(part => Lists.Contains(part.Key, StringComparer.OrdinalIgnoreCase));
        return (named.Count > 0 ? named : parts.FindAll(part => part.Value is Sequence { Items: [not Scalar, ..] })) switch
        {
            [] => node,
            [var only] => Unwrap(only.Value, owners),
            var several => throw Refusal(
                node, $"the radios could be under {Wording.List(several.Select(part => Wording.Quote(part.Key)))}; keep one"),
        };
    }

    private static NamedCells Row(string? id, Node radio)
    {
        if (radio is Scalar)
        {
            throw Refusal(radio, """expected a radio, such as {"id": 1, "x": 0, "y": 0}""");
        }

        var row = new NamedCells(radio.Origin.Line!.Value);
        Flatten(radio, row, isGeographic: false);
        if (id is not null && !row.Cells.Exists(cell => cell.Name.Equals("id", StringComparison.OrdinalIgnoreCase)))
        {
            row.Cells.Add(("id", id));
        }

        return row;
    }

    private static void Flatten(Node node, NamedCells row, bool isGeographic)
    {
        if (node is Sequence list)
        {
            string[] axes = isGeographic ? ["longitude", "latitude", "z"] : ["x", "y", "z"];
            row.Cells.AddRange(list.Items.Count is 2 or 3 && list.Items.All(item => item is Scalar)
                ? axes.Zip(list.Items, (axis, item) => (axis, ((Scalar)item).Text))
                : throw Refusal(list, "expected a position: [x, y] or [x, y, z]"));
        }

        foreach (var (key, value, _) in (node as Mapping)?.Entries ?? [])
        {
            if (value is Scalar scalar && key != "type")
            {
                row.Cells.Add((key, scalar.IsNull ? "" : scalar.Text));
            }
            else if (Nested.Contains(key, StringComparer.OrdinalIgnoreCase))
            {
                Flatten(value, row, isGeographic || key == "geometry");
            }
        }
    }

    private static InputException Refusal(Node node, string cause) => new(node.Origin.Source, node.Origin.Line, cause);
}
