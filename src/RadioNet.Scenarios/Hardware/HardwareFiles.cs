using RadioNet.Core;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Loading;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Hardware;

/// <summary>Finds the preset or the file that a <c>hardware</c> key names. Each is read once, however many name it.</summary>
internal sealed class HardwareFiles(Fragments fragments, Reading reading)
{
    public const string Key = "hardware";

    private const string NoHardware = "this is not hardware, which is YAML with keys such as phy and clock";

    private readonly Dictionary<(string? Folder, string Name), HardwareProfile> _read = [];

    public static IReadOnlyList<string> Presets { get; } = ["cc2420", "nrf52840", "dw1000"];

    /// <summary>Null if the key is.</summary>
    /// <exception cref="InputException">There is no such hardware. Without it, other checks would mislead.</exception>
    public HardwareProfile? Named(Node? name) => Named(name, []);

    private static string TextOf(string preset)
    {
        using var reader = new StreamReader(typeof(HardwareFiles).Assembly.GetManifestResourceStream($"{preset}.yaml")!);
        return reader.ReadToEnd();
    }

    /// <summary>A preset has no lines that the user can open, so a fault in its keys is shown where it was named.</summary>
    private static Mapping AsWrittenAt(Origin origin, Mapping keys) => new(
    [
        .. from entry in keys.Entries
           let value = entry.Value is Mapping inner ? AsWrittenAt(origin, inner) : entry.Value
           select new Entry(entry.Key, value with { Origin = origin }, origin),
    ]);

    private static InputException Refusal(Node name, string cause) => Fragments.Refusal(Key, name, cause);

    private HardwareProfile? Named(Node? name, string[] chain)
    {
        if (name is null or Scalar { IsNull: true })
        {
            return null;
        }

        if (name is not Scalar { Text: { Length: > 0 } text })
        {
            throw Refusal(name, $"expected {Wording.List([.. Presets, "the name of a YAML file"])}");
        }

        if (!_read.TryGetValue((name.Origin.Folder, text), out var profile))
        {
            var preset = Presets.FirstOrDefault(each => each.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
            profile = preset is null ? ReadFile((Scalar)name, chain) : ReadPreset(preset, name.Origin);
            _read[(name.Origin.Folder, text)] = profile;
        }

        return profile;
    }

    private HardwareProfile ReadPreset(string preset, Origin origin) =>
        new(preset, [AsWrittenAt(origin, (Mapping)YamlReader.Read(TextOf(preset), origin, reading.Problems))]);

    private HardwareProfile ReadFile(Scalar name, string[] chain)
    {
        if (!Path.HasExtension(name.Text) && !Exists(name))
        {
            throw Refusal(name, $"there is no such file, and {Wording.NotAmong(name.Text, Presets)}");
        }

        var (file, keys) = fragments.Read(Key, name, chain, NoHardware);

        // The fragments that `analyze` writes have their keys under `radio`.
        keys = keys.Entries is [{ Key: RadioKeys.SharedKey, Value: Mapping inner }] ? inner : keys;
        var below = Named(keys[Key], [.. chain, file])?.Layers ?? [];
        return new HardwareProfile(Preset: null, [.. below, keys.Where(key => key != Key)]);
    }

    private bool Exists(Scalar name) =>
        new ProblemList().Try(() => reading.Files(name.Text, name.Origin, Limits.ScenarioBytes)) is not null;
}
