using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Hardware;
using RadioNet.Scenarios.Loading;
using RadioNet.Scenarios.Model;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Results.Coverage.Placing;

/// <summary>Which radios <c>--place</c> moves or adds, and the scenario that has them.</summary>
internal static class PlacedScenario
{
    private static readonly string[] KeysOfNoHardware = ["position", "waypoints", "share", "ids", "pattern"];

    /// <summary>The scenario's anchors, as many as are wanted, and then new ones with the hardware of its first.</summary>
    public static List<RadioSetup> AnchorsFor(CoveragePlan plan)
    {
        var taken = plan.Scenario.Radios.Select(radio => radio.Id).ToHashSet();
        var hardware = plan.Anchors is [var first, ..] ? CoveragePlan.NominalOf(first) : plan.Scenario.Radio;
        var added = Enumerable.Range(plan.Anchors.Count + 1, int.MaxValue - plan.Anchors.Count - 1)
            .Select(number => $"anchor-{number}").Where(id => !taken.Contains(id))
            .Select(id => new RadioSetup(id, default, hardware));
        return [.. plan.Anchors.Concat(added).Take(plan.AnchorCount)];
    }

    /// <summary>The scenario with these anchors in place of its own. It is read back from its text, to prove it.</summary>
    public static Scenario Of(CoveragePlan plan, IReadOnlyList<RadioSetup> anchors)
    {
        var scenario = plan.Scenario;
        var entries = new OrderedDictionary<string, RadioEntry>(
            scenario.RadioEntries.Select(radio => KeyValuePair.Create(radio.Id, radio.Entry)));
        var radios = new OrderedDictionary<string, RadioSetup>(
            scenario.Radios.Select(radio => KeyValuePair.Create(radio.Id, radio)));
        var position = new Entry("position", new Sequence([]));
        foreach (var anchor in anchors.Skip(plan.Kept))
        {
            var own = radios.ContainsKey(anchor.Id) ? OwnKeysOf(scenario, anchor.Id) : HardwareKeysOfNewAnchors(plan);
            entries[anchor.Id] = new RadioEntry
            {
                Position = anchor.Position,
                Settings = CoveragePlan.NominalOf(anchor),
                AsWritten = own.Where(key => key != "waypoints").With(position),
            };
            radios[anchor.Id] = anchor;
        }

        RadioAddress[] addresses = [.. anchors.Select(anchor => new RadioAddress(radios.IndexOf(anchor.Id)))];

        // Tags must assume the height that was mapped, and not that of the anchors.
        var takesMappedHeight = scenario.InferredKeys.Contains("localization.height") || plan.Options.Height is not null;
        var height = takesMappedHeight ? new Length(plan.Grid.Height) : plan.Localization.Height;
        var placed = scenario with
        {
            RadioEntries = [.. entries.Select(entry => (entry.Key, entry.Value))],
            Radios = [.. radios.Values],
            Localization = plan.Localization with { Anchors = addresses, Height = height },
            Uplink = plan.HasUplink ? scenario.Uplink! with { BaseStations = addresses } : scenario.Uplink,
        };
        return ScenarioWriter.Write(placed, keepsDefaultsOpen: false)
            .Load(new ScenarioOptions { Protocols = scenario.Protocols });
    }

    private static Mapping OwnKeysOf(Scenario scenario, string id) =>
        scenario.RadioEntries.FirstOrDefault(radio => radio.Id == id).Entry?.AsWritten as Mapping ?? new Mapping([]);

    /// <summary>The first anchor's own keys over those of its class, which a new radio is not in.</summary>
    private static Mapping HardwareKeysOfNewAnchors(CoveragePlan plan)
    {
        if (plan.Anchors is not [var first, ..])
        {
            return new Mapping([]);
        }

        static Mapping AsRadioSection(Mapping keys) =>
            new([new Entry(RadioKeys.SharedKey, keys.Where(key => !KeysOfNoHardware.Contains(key)))]);

        var ofClass = plan.Scenario.Classes.FirstOrDefault(each => each.Name == first.Class).Class?.AsWritten as Mapping;
        var merged = Overlay.Of(AsRadioSection(ofClass ?? new Mapping([])), AsRadioSection(OwnKeysOf(plan.Scenario, first.Id)));
        return (Mapping)merged[RadioKeys.SharedKey]!;
    }
}
