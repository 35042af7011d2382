using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using RadioNet.Core;

namespace RadioNet.Sweeps;

/// <summary>The whole lines of a <see cref="Journal"/>'s file, whichever release wrote them.</summary>
internal sealed class JournalLines
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
    };

    private readonly string _path;
    private readonly string[] _lines;

    public JournalLines(string path, byte[] bytes)
    {
        Bytes = Array.LastIndexOf(bytes, (byte)'\n') + 1;
        _path = path;
        _lines = Encoding.UTF8.GetString(bytes, 0, Bytes).TrimStart('\uFEFF').Split('\n')[..^1];
    }

    /// <summary>The length of the file without a last line that was cut short.</summary>
    public int Bytes { get; }

    public int Count => _lines.Length;

    public static string Joined(IEnumerable<string> values) => string.Join('\0', values);

    public static byte[] Written<T>(T line) => [.. JsonSerializer.SerializeToUtf8Bytes(line, Json), (byte)'\n'];

    public JournalHeading Heading() => Parse<JournalHeading>(1) is var heading
        && heading.Varied.All(key => key is not null) && heading.Varied.Distinct().Count() == heading.Varied.Length
        ? heading
        : throw Damaged(1);

    /// <param name="keys">Each entry must have a value for these.</param>
    public IEnumerable<(int Line, JournalEntry Entry)> Entries(IReadOnlyList<string> keys) =>
        Enumerable.Range(2, Count - 1).Select(line => Parse<JournalEntry>(line) is var entry
            && keys.All(key => entry.Values.GetValueOrDefault(key) is not null)
            && entry.Summary["fingerprint"]?.GetValueKind() == JsonValueKind.String
            ? (line, entry)
            : throw Damaged(line));

    private T Parse<T>(int line)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(_lines[line - 1], Json) ?? throw Damaged(line);
        }
        catch (JsonException)
        {
            throw Damaged(line);
        }
    }

    private InputException Damaged(int line) => new(
        _path,
        line,
        line == 1
            ? "this is not the heading of a sweep; choose another folder"
            : "this line is damaged; delete it to repeat its run");
}

/// <param name="Radionet">The version and the build.</param>
/// <param name="Protocols">The hashes of the user's assemblies.</param>
/// <param name="Varied">The keys, in ordinal order.</param>
/// <param name="Settings">Of the first combination, for <c>compare</c>. The first release wrote none.</param>
internal sealed record JournalHeading(
    string Radionet, string[] Protocols, string[] Varied, Dictionary<string, string>? Settings = null)
{
    /// <summary>How other settings differ from the heading's. A key that they lack is null.</summary>
    public Dictionary<string, string?> ChangesTo(Dictionary<string, string> other) =>
        (Settings ?? []).Keys.Union(other.Keys)
            .Where(key => Settings?.GetValueOrDefault(key) != other.GetValueOrDefault(key))
            .ToDictionary(key => key, other.GetValueOrDefault);

    /// <summary>Undoes <see cref="ChangesTo"/>.</summary>
    public Dictionary<string, string> With(Dictionary<string, string?>? changes)
    {
        var settings = new Dictionary<string, string>(Settings ?? []);
        foreach (var (key, value) in changes ?? [])
        {
            settings[key] = value!;
        }

        return settings.Where(setting => setting.Value is not null).ToDictionary();
    }
}

/// <param name="Values">Of the varied keys.</param>
/// <param name="Seed">Of the run.</param>
/// <param name="Scenario">Its <see cref="Combination.Digest"/>.</param>
/// <param name="Summary">As in summary.json.</param>
/// <param name="Changes">See <see cref="JournalHeading.ChangesTo"/>.</param>
internal sealed record JournalEntry(
    Dictionary<string, string> Values,
    long Seed,
    string Scenario,
    JsonObject Summary,
    Dictionary<string, string?>? Changes = null);
