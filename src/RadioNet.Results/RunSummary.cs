using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using RadioNet.Results.Report;
using RadioNet.Results.Warnings;

namespace RadioNet.Results;

/// <summary>The figures of one run: the contents of summary.json.</summary>
public sealed class RunSummary
{
    /// <summary>Of the format of summary.json and the tables.</summary>
    internal const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    internal RunSummary(JsonObject content)
    {
        Content = content;
        var numbers = new OrderedDictionary<string, double>();
        Collect(content, "", numbers);
        Numbers = numbers;
    }

    /// <summary>Whether the run reached its end.</summary>
    public bool IsComplete => (bool)Content["complete"]!;

    /// <summary>A hash of every observation. Two runs that share it had the same results.</summary>
    public string Fingerprint => (string)Content["fingerprint"]!;

    /// <summary>Every number outside a list, by dotted name, such as <c>sync.rms_ns</c>. One without data is NaN.</summary>
    public IReadOnlyDictionary<string, double> Numbers { get; }

    /// <summary>The reasons, if any, why these figures may be wrong or may not mean what they seem to.</summary>
    public IReadOnlyList<string> Warnings =>
        Content[WarningList.Key] is JsonArray texts ? [.. texts.Select(text => $"{text}")] : [];

    /// <summary>
    /// Where the run's files are, or null if it wrote none. A run that is not complete leaves earlier results in the output
    /// folder as they were, and has its own in a subfolder.
    /// </summary>
    public string? Folder { get; internal init; }

    internal JsonObject Content { get; }

    /// <summary>The head of the report. Empty if there is none, or if this was read from a file.</summary>
    internal IReadOnlyList<Digest> Digests { get; init; } = [];

    /// <summary>Whether the run counts energy or routes traffic, or a frame found its receiver asleep.</summary>
    internal bool TellsOfMotes => HasMoteFigures(Content);

    /// <summary>One of <see cref="Numbers"/>.</summary>
    public double this[string name] => Numbers[name];

    /// <summary>The text of summary.json.</summary>
    public string ToJson() => Content.ToJsonString(Indented) + "\n";

    /// <summary>Whether a key of <c>mac</c> is worth showing only in a run that <see cref="TellsOfMotes"/>.</summary>
    internal static bool IsOfMotes(string key) => key is "acknowledged" or "missed_window";

    /// <summary>A section's figures for people. With no sync protocol, its counts of radios say nothing.</summary>
    internal static IEnumerable<KeyValuePair<string, JsonNode?>> ShownFiguresOf(JsonObject section) =>
        section.Where(entry => entry.Value is JsonValue && $"{entry.Value}" != ""
            && !($"{section["protocol"]}" == "none" && entry.Key is "synchronized" or "unsynchronized" or "availability")
            && !(section.GetPropertyName() == "mac" && IsOfMotes(entry.Key) && !HasMoteFigures(section.Root)));

    internal static RunSummary Parse(string json) => new(JsonNode.Parse(json)!.AsObject());

    private static bool HasMoteFigures(JsonNode summary) =>
        summary["energy"] is not null || summary["traffic"] is not null
        || $"{summary["mac"]?["missed_window"]}" is not ("" or "0");

    private static void Collect(JsonObject section, string prefix, OrderedDictionary<string, double> numbers)
    {
        foreach (var (key, value) in section)
        {
            if (value is JsonObject inner)
            {
                Collect(inner, $"{prefix}{key}.", numbers);
            }
            else if (value is null || value.GetValueKind() == JsonValueKind.Number)
            {
                numbers[prefix + key] = value is null
                    ? double.NaN
                    : double.Parse(value.ToJsonString(), CultureInfo.InvariantCulture);
            }
        }
    }
}
