using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Hardware;
using RadioNet.Scenarios.Model;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Loading;

/// <summary>Writes a scenario so that loading it gives the same one, bit for bit.</summary>
internal static class ScenarioWriter
{
    private const string Preface = "# The scenario as it ran, with every default filled in. Running this file repeats the run.\n";

    public static void Save(Scenario scenario, string folder) => Save(scenario, name =>
    {
        var path = Path.Combine(folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    });

    /// <param name="scenario">Is saved with its files.</param>
    /// <param name="pathOf">Gives the place for each, such as for inputs/site.csv.</param>
    public static void Save(Scenario scenario, Func<string, string> pathOf)
    {
        var bundle = Write(scenario, keepsDefaultsOpen: false);
        foreach (var (name, bytes) in bundle.Files)
        {
            File.WriteAllBytes(pathOf(name), bytes);
        }

        File.WriteAllText(pathOf(ScenarioBundle.ScenarioFileName), Preface + bundle.Yaml);
    }

    public static ScenarioBundle Write(Scenario scenario, bool keepsDefaultsOpen)
    {
        var writing = new Writing(scenario.Radios)
        {
            KeepsDefaultsOpen = keepsDefaultsOpen,
            IsForPeople = !keepsDefaultsOpen && scenario.CountsEnergy,
        };
        return new ScenarioBundle(YamlWriter.Write(Document(scenario, writing)), writing.Files);
    }

    public static Mapping Document(Scenario scenario, Writing writing)
    {
        var keepsDefaultsOpen = writing.KeepsDefaultsOpen;
        var entries = ((Mapping)Shape.SectionOf(typeof(Scenario)).Write(scenario, writing)).Entries.ToList();
        var place = entries.FindIndex(entry => entry.Key == RadioKeys.SharedKey);
        var shared = keepsDefaultsOpen && scenario.Radio.Layers is { Own: [var (written, _)] }
            ? HardwareWriter.OwnKeys(scenario.Radio, scenario.Radio, written, writing)
            : HardwareWriter.WithDistributions((Mapping)entries[place].Value, scenario.Radio);
        entries[place] = entries[place] with { Value = shared };
        entries.InsertRange(place + 1, [.. Classes(scenario, writing), Radios(scenario, writing)]);

        var leftOut = keepsDefaultsOpen ? scenario.InferredKeys : [];
        return leftOut.Aggregate(new Mapping(entries), (rest, path) => Without(rest, path.Split('.')));
    }

    private static Entry[] Classes(Scenario scenario, Writing writing)
    {
        var classes = scenario.Classes.Select(each =>
            new Entry(each.Name, HardwareWriter.OwnKeys(each.Class, each.Class.Settings, each.Class.AsWritten, writing)));
        return scenario.Classes.Count == 0 ? [] : [new Entry(ClassMembers.ClassesKey, new Mapping([.. classes]))];
    }

    /// <summary>Each radio lists only its own keys, so that it still follows changes to the radio section.</summary>
    private static Entry Radios(Scenario scenario, Writing writing)
    {
        var (shape, shared) = (Shape.SectionOf(typeof(RadioEntry)), new RadioEntry { Settings = scenario.Radio });
        var isVaried = scenario.HasVariedHardware;
        var radios = scenario.RadioEntries.Select(radio => new Entry(radio.Id, Write(radio.Entry)));
        return new Entry(Deployment.RadiosKey, new Mapping([.. radios]));

        Node Write(RadioEntry entry) => isVaried || (entry.AsWritten as Mapping)?[HardwareFiles.Key] is not null
            ? HardwareWriter.OwnKeys(entry, entry.Settings, entry.AsWritten, writing)
            : shape.Write(entry, shared, entry.AsWritten, writing);
    }

    private static Mapping Without(Mapping section, string[] path) =>
        path is [var key] ? section.Where(other => other != key)
        : section[path[0]] is Mapping inner ? section.With(new Entry(path[0], Without(inner, path[1..])))
        : section;
}
