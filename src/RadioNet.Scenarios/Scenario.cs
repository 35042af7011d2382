using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Protocols.Localization;
using RadioNet.Protocols.Ranging;
using RadioNet.Protocols.TimeReversalLinks;
using RadioNet.Protocols.Uplink;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Loading;
using RadioNet.Scenarios.Model;

namespace RadioNet.Scenarios;

/// <summary>Everything that decides a run, validated and immutable, with its files read and its defaults filled in.</summary>
public sealed record Scenario
{
    internal Scenario()
    {
    }

    /// <summary>The version of the file format.</summary>
    [Key(Min = "1", Max = "1")]
    internal int Version { get; init; } = 1;

    /// <summary>The seed of every random draw.</summary>
    public long Seed { get; internal init; } = 1;

    /// <summary>The simulated time.</summary>
    [Key(Min = "1us")]
    public Duration Duration { get; internal init; } = Duration.FromSeconds(60);

    /// <summary>The time at the start that statistics leave out.</summary>
    [Key(Default = "a quarter of the duration, but at most 15s unless under TSCH")]
    public Duration Warmup { get; internal init; }

    /// <summary>Where the radios stand.</summary>
    internal LayoutSettings? Layout { get; init; }

    /// <summary>The hardware of every radio. All radios share <c>phy</c>, <c>carrier</c> and <c>sample_rate</c>.</summary>
    internal RadioSettings Radio { get; init; } = new();

    /// <summary>
    /// Groups of radios by name, with any key of <see cref="Radio"/>. Give one of <c>share</c>, <c>ids</c> or <c>pattern</c>, or
    /// name the class in the layout's <c>class</c> column.
    /// </summary>
    [NotAKey]
    internal IReadOnlyList<(string Name, RadioClass Class)> Classes { get; init; } = [];

    /// <summary>Single radios by id, with any key of <see cref="Radio"/>, a position or waypoints.</summary>
    [NotAKey]
    internal IReadOnlyList<(string Id, RadioEntry Entry)> RadioEntries { get; init; } = [];

    /// <summary>What happens to a signal between two radios.</summary>
    internal ChannelSettings Channel { get; init; } = new();

    /// <summary>An image of the site, to lie under the maps. It changes no result, and its walls are no obstacle.</summary>
    internal FloorPlanSettings? FloorPlan { get; init; }

    /// <summary>The radios' surroundings.</summary>
    internal EnvironmentSettings? Environment { get; init; }

    /// <summary>How radios move. They stand still if this is left out.</summary>
    internal MobilitySettings? Mobility { get; init; }

    /// <summary>Background frames from each radio. There are none if this is left out.</summary>
    internal TrafficSettings? Traffic { get; init; }

    /// <summary>How the radios agree on the time.</summary>
    internal SyncSettings Sync { get; init; } = new();

    /// <summary>
    /// Protocols of your own that run beside <c>sync.protocol</c>: a list of names, or each name with its parameters.
    /// </summary>
    [Key(Name = "protocols")]
    internal object? GuestEntries { get; init; }

    /// <summary>Two-way ranging between neighbours. It is off if left out, unless localization needs it.</summary>
    internal RangingSettings? Ranging { get; init; }

    /// <summary>How the radios find their positions. It is off if left out.</summary>
    internal LocalizationSettings? Localization { get; init; }

    /// <summary>Whether this is TDOA on UWB, where <see cref="Ranging"/> sets the blinks and no tag has a range.</summary>
    internal bool TagsBlink => Radio.Phy == Phy.Ieee802154Hrp && Localization?.Method == LocalizationMethod.Tdoa;

    /// <summary>Users that send at once to base stations, which separate them. It is off if left out.</summary>
    internal UplinkSettings? Uplink { get; init; }

    /// <summary>Time-reversal links from an access point to the other radios. They are off if left out.</summary>
    internal TrLinkSettings? TrLink { get; init; }

    /// <summary>Things done to the network during the run.</summary>
    [Key(Name = "events")]
    internal IReadOnlyList<EventEntry> EventEntries { get; init; } = [];

    /// <summary>What is written beside the summary. None of it changes a result.</summary>
    internal OutputSettings Output { get; init; } = new();

    /// <summary>
    /// Remarks for the user on how the input was understood, such as a radio that has no temperature of its own.
    /// </summary>
    [NotAKey]
    public IReadOnlyList<string> Notices { get; internal init; } = [];

    /// <summary>The radios; a <see cref="RadioAddress"/> is a place in this list.</summary>
    [NotAKey]
    internal IReadOnlyList<RadioSetup> Radios { get; init; } = [];

    /// <summary>False if only a table of links names the radios. They then all stand at the origin.</summary>
    [NotAKey]
    internal bool HasPositions { get; init; } = true;

    /// <summary>In order of time.</summary>
    [NotAKey]
    internal IReadOnlyList<ScenarioEvent> Events { get; init; } = [];

    [NotAKey]
    internal ProtocolCatalogue Protocols { get; init; } = ProtocolCatalogue.BuiltIn;

    /// <summary>The protocol that keeps network time. Null only while the scenario is being read.</summary>
    [NotAKey]
    internal ProtocolSetup? SyncProtocol { get; init; }

    /// <summary>The protocols that run beside it.</summary>
    [NotAKey]
    internal IReadOnlyList<ProtocolSetup> Guests { get; init; } = [];

    /// <summary>The dotted keys that were left out, and whose values were worked out from other keys.</summary>
    [NotAKey]
    internal IReadOnlyList<string> InferredKeys { get; init; } = [];

    /// <summary>What messages call this scenario: usually its path.</summary>
    [NotAKey]
    internal string Source { get; init; } = "scenario";

    /// <summary>The keys of <c>radio</c>, of each class and of each entry of <c>radios</c>, by where they were written.</summary>
    internal IEnumerable<(string Path, RadioSettings Settings)> WrittenRadios =>
    [
        ("radio", Radio),
        .. from chosen in Classes select ($"classes.{chosen.Name}", chosen.Class.Settings),
        .. from radio in RadioEntries select ($"{Deployment.RadiosKey}.{radio.Id}", radio.Entry.Settings),
    ];

    /// <summary>Whether there are classes, or figures that are drawn for each unit.</summary>
    internal bool HasVariedHardware =>
        Classes.Count > 0 || Radio.Draws.Count > 0 || RadioEntries.Any(radio => radio.Entry.Settings.Draws.Count > 0);

    /// <summary>Whether the radios' time in each state is counted. That is for motes, batteries and receive windows.</summary>
    internal bool CountsEnergy =>
        Radio.Phy == Phy.Ieee802154Oqpsk || Radios.Any(radio => radio.Settings is { Battery: not null } or { Mac.Windows: true });

    /// <summary>Reads a scenario file and the files that it names.</summary>
    /// <param name="path">The YAML file. Paths inside it are relative to its folder.</param>
    /// <param name="options">Changes to it.</param>
    /// <exception cref="InputException">Something is wrong; it lists every problem with its file and line.</exception>
    public static Scenario Load(string path, ScenarioOptions? options = null) => ScenarioLoader.Load(
        path,
        InputFile.Read(path, Limits.ScenarioBytes).PlainText(Limits.ScenarioBytes),
        FileSources.Folder(Path.GetDirectoryName(path) ?? ""),
        options);

    /// <summary>Reads a scenario from text, and the files that it names.</summary>
    /// <param name="yaml">What a scenario file would hold.</param>
    /// <param name="options">Changes to it.</param>
    /// <param name="folder">What its paths are relative to; by default the current folder.</param>
    /// <exception cref="InputException">Something is wrong; it lists every problem with its line.</exception>
    public static Scenario Parse(string yaml, ScenarioOptions? options = null, string folder = "") => ScenarioLoader.Load(
        "scenario",
        yaml.Length <= Limits.ScenarioBytes
            ? TextDecoder.Normalize(yaml)
            : throw InputFile.TooLarge("scenario", Limits.ScenarioBytes),
        FileSources.Folder(folder),
        options);

    /// <summary>Writes scenario.yaml with every default filled in, and copies of its files under inputs/.</summary>
    internal void SaveTo(string folder) => ScenarioWriter.Save(this, folder);

    /// <summary>
    /// This scenario for another process. <see cref="InferredKeys"/> and the radio's defaults stay out, so that overrides act on
    /// the bundle as they would on the file: another seed moves the default root of a random layout.
    /// </summary>
    internal ScenarioBundle ToBundle() => ScenarioWriter.Write(this, keepsDefaultsOpen: true);
}
