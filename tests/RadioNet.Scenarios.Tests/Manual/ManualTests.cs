using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Units;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Tests.Manual;

public class ManualTests
{
    private const string SchemaPath = "docs/scenario.schema.json";
    private const string ReferencePath = "docs/scenario-reference.md";

    private static readonly Lazy<JsonSchema> Schema = new(() => JsonSchema.FromText(SchemaGenerator.Generate()));

    private static string Reference => File.ReadAllText(Repository.PathOf(ReferencePath));

    [Fact]
    public void The_schema_is_that_of_the_model() => AssertCurrent(SchemaPath, SchemaGenerator.Generate());

    [Fact]
    public void The_reference_tables_are_those_of_the_model() =>
        AssertCurrent(ReferencePath, ReferenceGenerator.Regenerate(Reference));

    [Fact]
    public void The_reference_lists_exactly_the_keys_of_the_schema()
    {
        var inSchema = KeysIn(JsonNode.Parse(SchemaGenerator.Generate()), "").Where(key => key != "$schema");
        var listed = Regex.Matches(
            ReferenceGenerator.Regenerate(Reference).Split("<!--")[1], @"^(?:\| `|### )([a-z][\w.]*)", RegexOptions.Multiline);

        Assert.Equal(inSchema.Order(), listed.Select(row => row.Groups[1].Value).Order());
    }

    [Fact]
    public void The_reference_lists_every_unit()
    {
        foreach (var dimension in Dimension.All.Except([Dimension.Angle]))
        {
            Assert.Contains(
                $"| {dimension.Name} | {string.Join(", ", dimension.Units.Select(unit => $"`{unit.Symbol}`"))}", Reference);
        }
    }

    [Theory]
    [InlineData(ReferencePath)]
    [InlineData("docs/input-files.md")]
    [InlineData("docs/models.md")]
    public void The_examples_fit_the_schema(string page)
    {
        var examples = Regex.Matches(File.ReadAllText(Repository.PathOf(page)), "```yaml\n(.*?)```", RegexOptions.Singleline);

        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.True(Fits(example.Groups[1].Value), example.Value));
    }

    [Fact]
    public void The_first_example_loads() =>
        Assert.Equal(13, Given.Yaml(Reference.Split("```yaml\n")[1].Split("```")[0]).Radios.Count);

    [Fact]
    public void Scenarios_fit_the_schema_as_written_and_as_saved()
    {
        Assert.All(Repository.Scenarios, path =>
        {
            Assert.True(Fits(File.ReadAllText(path)));
            Assert.True(Fits(Given.File(path).ToBundle().Yaml));
        });
        Assert.True(Fits(Loading.EveryKey.Bundle.Yaml));
        Assert.True(Fits(Loading.EveryKey.Varied.Yaml));
        Assert.True(Fits(Loading.EveryKey.Varied.Load(Given.Options).ToBundle().Yaml));
        Assert.True(Fits(Loading.EveryKey.Bundle.Load(Given.Options).ToBundle().Yaml));
    }

    [Theory]
    [InlineData("durration: 1s")]
    [InlineData("duration: 60")]
    [InlineData("radio: {carrier: 5dBm}")]
    [InlineData("radios: {a: {clock: {model: atomic}}}")]
    [InlineData("sync: {symbols: 17}")]
    [InlineData("sync: {interval: {normal: [1s, 1ms]}}")]
    [InlineData("radio: {carrier: {normal: [2GHz, 1Hz]}}")]
    [InlineData("radio: {tx_power: {normal: [0dBm]}}")]
    [InlineData("radio: {tx_power: {uniform: [0dBm, 1ns]}}")]
    [InlineData("classes: {old: {share: 2}}")]
    [InlineData("include: {a: b.yaml}")]
    [InlineData("layout: {line: {count: 3}}")]
    public void The_schema_refuses_mistakes(string yaml) => Assert.False(Fits(yaml));

    private static void AssertCurrent(string path, string generated)
    {
        if (Environment.GetEnvironmentVariable("RADIONET_REGENERATE") == "1")
        {
            File.WriteAllText(Repository.PathOf(path), generated);
        }

        Assert.True(
            generated == File.ReadAllText(Repository.PathOf(path)),
            $"{path} is behind the model. Run: RADIONET_REGENERATE=1 dotnet test tests/RadioNet.Scenarios.Tests");
    }

    private static bool Fits(string yaml) =>
        Schema.Value.Evaluate(ToJson(YamlReader.Read(yaml, new Origin("example", 1), new ProblemList()))).IsValid;

    private static JsonNode ToJson(Node node) => node switch
    {
        Mapping mapping => new JsonObject(mapping.Entries.Select(entry => KeyValuePair.Create(entry.Key, ToJson(entry.Value)))),
        Sequence sequence => new JsonArray([.. sequence.Items.Select(ToJson)]),
        Scalar { IsNull: true } or Scalar { IsEmpty: true } => null,
        Scalar { IsQuoted: false, Text: "true" or "false" } flag => flag.Text == "true",
        Scalar { IsQuoted: false } plain when double.TryParse(plain.Text, CultureInfo.InvariantCulture, out var number) => number,
        _ => ((Scalar)node).Text,
    };

    private static IEnumerable<string> KeysIn(JsonNode schema, string prefix) => schema is not JsonObject ? [] :
    [
        .. (schema["properties"]?.AsObject() ?? []).Where(key => key.Value["$ref"] is null)
            .SelectMany(key => KeysIn(key.Value, $"{prefix}{key.Key}.").Prepend(prefix + key.Key)),
        .. ChoicesOf(schema).SelectMany(choice => KeysIn(choice, prefix)),
        .. KeysIn(schema["items"], $"{prefix}N."),
        .. KeysIn(schema["additionalProperties"], prefix == "classes." ? "classes.NAME." : $"{prefix}ID."),
    ];

    // One section may stand for a list of them, and has the keys of that list's items.
    private static IEnumerable<JsonNode> ChoicesOf(JsonNode schema) => (schema["anyOf"]?.AsArray() ?? [])
        .Where(choice => !JsonNode.DeepEquals(choice, schema["anyOf"][0]["items"]));
}
