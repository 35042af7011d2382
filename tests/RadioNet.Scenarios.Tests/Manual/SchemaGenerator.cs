using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Hardware;
using RadioNet.Scenarios.Model;
using RadioNet.Scenarios.Units;

namespace RadioNet.Scenarios.Tests.Manual;

/// <summary>Writes docs/scenario.schema.json from the model, in draft 7, which editors' YAML support reads best.</summary>
internal static class SchemaGenerator
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Generate()
    {
        var schema = Section(Shape.SectionOf(typeof(Scenario)), null);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "RadioNet scenario");

        schema["properties"]["classes"] = ByName(typeof(RadioClass), KeyText.OfClasses);
        schema["properties"]["radios"] = ByName(typeof(RadioEntry), KeyText.OfRadios);
        schema["properties"]["include"] = new JsonObject
        {
            ["description"] = KeyText.OfInclude,
            ["type"] = Strings("array", "string", "null"),
            ["items"] = new JsonObject { ["type"] = "string" },
        };
        schema["properties"]["$schema"] = new JsonObject { ["type"] = "string" };
        schema["definitions"] = new JsonObject(Figure.All.Select(figure => figure.Scalar).DistinctBy(shape => shape.Kind)
            .Select(shape => KeyValuePair.Create($"drawn-{shape.Kind}", (JsonNode)Drawn(shape))));
        return schema.ToJsonString(Readable) + "\n";
    }

    /// <summary>A section of entries under the user's names, each of which takes the keys of a radio too.</summary>
    private static JsonObject ByName(Type entry, string description)
    {
        var each = Section(Shape.SectionOf(entry), null);
        foreach (var key in Shape.SectionOf(typeof(RadioSettings)).Keys)
        {
            each["properties"][key.Name] = new JsonObject { ["$ref"] = $"#/properties/radio/properties/{key.Name}" };
        }

        return new JsonObject
        {
            ["description"] = description,
            ["type"] = Strings("object", "null"),
            ["additionalProperties"] = each,
        };
    }

    private static JsonObject Drawn(ScalarShape shape)
    {
        JsonObject Value() => shape.Dimension is null ? new() { ["type"] = "number" } : Of(shape, null);

        static JsonObject Pair(string description, JsonObject first, JsonObject second) => new()
        {
            ["description"] = description,
            ["type"] = "array",
            ["minItems"] = 2,
            ["maxItems"] = 2,
            ["items"] = new JsonArray(first, second),
        };

        var deviation = shape.Dimension == Dimension.Power
            ? Either(new JsonObject { ["type"] = "string", ["pattern"] = PatternOf(Dimension.Ratio) }, Value())
            : Value();
        return new JsonObject
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["minProperties"] = 1,
            ["maxProperties"] = 1,
            ["properties"] = new JsonObject
            {
                [DistributionText.Normal] = Pair("Drawn for each unit: [mean, deviation].", Value(), deviation),
                [DistributionText.Uniform] = Pair("Drawn for each unit: [low, high].", Value(), Value()),
            },
        };
    }

    private static JsonObject Section(SectionShape section, object defaults)
    {
        defaults ??= section.Blank();
        var schema = new JsonObject
        {
            ["type"] = Strings("object", "null"),
            ["additionalProperties"] = false,
            ["properties"] = new JsonObject(
                section.Keys.Select(key => KeyValuePair.Create(key.Name, (JsonNode)Of(key, defaults)))),
        };

        // A section with a shorthand can be partly overridden for one radio, so none of its keys is required there.
        if (section.Shorthand is { } shorthand)
        {
            return Either(Of(shorthand.Shape, null), schema);
        }

        if (section.Keys.Where(key => key.Rules.Required).Select(key => key.Name).ToArray() is { Length: > 0 } required)
        {
            schema["required"] = Strings(required);
        }

        return schema;
    }

    private static JsonObject Of(Key key, object section)
    {
        var schema = Of(key.Shape, key.ValueIn(section));
        if (key.Rules.NullWord is { } word)
        {
            schema = Either(schema, new JsonObject { ["const"] = word });
        }
        else if (key is { IsNullable: true, Shape: ScalarShape } && schema["type"] is JsonValue type)
        {
            schema["type"] = Strings((string)type, "null");
        }

        if (Figure.All.FirstOrDefault(figure => figure.Scalar == key.Shape) is { } drawable)
        {
            schema = Either(schema, new JsonObject { ["$ref"] = $"#/definitions/drawn-{drawable.Scalar.Kind}" });
        }

        var remark = key.Rules.Default is { } rule ? $" Default: {rule}." : "";
        schema.Insert(0, "description", KeyText.SummaryOf(key.Property) + remark);
        if (KeyText.DefaultOf(key, section) is { } value)
        {
            schema["default"] = key.Shape is ScalarShape { Kind: "integer" or "number" or "boolean" }
                ? JsonNode.Parse(value)
                : value;
        }

        return schema;
    }

    private static JsonObject Of(Shape shape, object defaults) => shape switch
    {
        SectionShape section => Section(section, defaults),
        ListShape { Item: ScalarShape item } =>
            new() { ["type"] = Strings("array", "string", "number"), ["items"] = Of(item, null) },
        ListShape { Item: SectionShape { Shorthand: not null } item } => new()
        {
            ["anyOf"] = new JsonArray(
                new JsonObject { ["type"] = Strings("array", "null"), ["items"] = Of(item, null) }, Of(item, null)),
        },
        ListShape list => new() { ["type"] = Strings("array", "null"), ["items"] = Of(list.Item, null) },
        DeferredShape => new() { ["type"] = Strings("object", "array", "string", "null") },
        PointShape => new()
        {
            ["type"] = "array",
            ["minItems"] = 2,
            ["maxItems"] = 3,
            ["items"] = new JsonObject { ["type"] = Strings("number", "string") },
        },
        ScalarShape { Dimension: { } dimension } => new() { ["type"] = "string", ["pattern"] = PatternOf(dimension) },
        ScalarShape { Kind: "choice" } choice => new() { ["enum"] = Strings([.. choice.Choices]) },
        ScalarShape { Range: var (min, max) } number => new()
        {
            ["type"] = number.Kind,
            ["minimum"] = JsonNode.Parse(min),
            ["maximum"] = JsonNode.Parse(max),
        },
        ScalarShape { Kind: "radio" } => new() { ["type"] = Strings("string", "number") },
        ScalarShape { Kind: "boolean" } => new() { ["type"] = "boolean" },
        _ => new() { ["type"] = "string" },
    };

    private static string PatternOf(Dimension dimension)
    {
        var spellings = dimension.Units.SelectMany(unit => unit.Aliases.Prepend(unit.Symbol));
        return $"^[-+]?[0-9.]+([eE][-+]?[0-9]+)? *({string.Join('|', spellings)})$";
    }

    private static JsonObject Either(JsonObject one, JsonObject other) => new() { ["anyOf"] = new JsonArray(one, other) };

    private static JsonArray Strings(params string[] texts) => [.. texts.Select(text => (JsonNode)text)];
}
