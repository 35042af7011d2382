using System.Globalization;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Hardware;
using RadioNet.Scenarios.Images;
using RadioNet.Scenarios.Links;
using RadioNet.Scenarios.Motion;
using RadioNet.Scenarios.Traces;
using RadioNet.Scenarios.Walls;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Loading;

/// <summary>
/// The steps from a scenario's text to a <see cref="Scenario"/>. Each goes on past a fault, so that all are reported.
/// </summary>
internal static class ScenarioLoader
{
    /// <summary>The keys of the top level that are no properties of a <see cref="Scenario"/>.</summary>
    public static IReadOnlyList<string> OtherKeys { get; } =
        [Deployment.RadiosKey, ClassMembers.ClassesKey, Fragments.IncludeKey];

    public static Scenario Load(string source, string text, FileSource files, ScenarioOptions? options)
    {
        options ??= new ScenarioOptions();
        var reading = new Reading(source, files, options.Protocols) { AreAnchorsToCome = options.AreAnchorsToCome };
        var fragments = new Fragments(reading);
        var document = ReadDocument(source, text, options, fragments, reading);
        var defaults = new DependentDefaults(reading);

        // The radios come first, because the other sections name them.
        var scenario = reading.Read(document.Where(IsReadFirst), new Scenario { Protocols = options.Protocols });
        var radioKeys = new RadioKeys(reading, new HardwareFiles(fragments, reading));
        var deployment = new Deployment(reading, radioKeys);
        scenario = scenario with { Radio = radioKeys.ReadShared(document) };
        scenario = deployment.Place(scenario, document);
        scenario = reading.Read(document.Where(IsReadLast), scenario);

        scenario = CoojaRange.Apply(scenario, deployment.Medium, reading, defaults.InferredKeys);
        scenario = MeasuredLinks.Apply(scenario, deployment.Links, reading);
        scenario = defaults.OfSections(scenario);
        scenario = new ProtocolChoice(scenario, reading).Resolve();
        new CrossChecks(scenario, reading).Run();
        new MoteChecks(scenario, reading).Run();
        new UwbChecks(scenario, reading).Run();
        new StampChecks(scenario, reading).Run();
        new TableChecks(scenario, reading).Run();
        scenario = scenario with
        {
            Channel = scenario.Channel with { Multipath = Multipath.Resolve(scenario, reading) ?? scenario.Channel.Multipath },
            FloorPlan = FloorPlan.Resolve(scenario.FloorPlan, reading),
            Events = new EventScript(scenario, reading).Resolve(),
            Radios = Routes.Assign(scenario, deployment.Trace, reading),
        };
        scenario = scenario with { Radios = Temperatures.Assign(scenario, reading) };
        scenario = scenario with { Channel = new WallList(scenario, deployment.Frame, reading).Resolve() };
        GroundChecks.Run(scenario, reading);
        if (deployment.Links is { } links)
        {
            LinkChecks.Run(scenario, links.Source, reading);
        }

        reading.Problems.ThrowIfAny();
        return scenario with
        {
            Radios = UnitDraws.Assign(scenario),
            Source = source,
            Notices = [.. reading.Notices.Distinct()],
            InferredKeys = defaults.InferredKeys,
        };
    }

    /// <summary>An unknown key is read first too, because a misspelt <c>layout</c> explains why there are no radios.</summary>
    private static bool IsReadFirst(string key) =>
        key is "seed" or "layout" || (!OtherKeys.Contains(key) && Shape.SectionOf(typeof(Scenario)).Find(key) is null);

    private static bool IsReadLast(string key) => !IsReadFirst(key) && key != RadioKeys.SharedKey && !OtherKeys.Contains(key);

    private static Mapping ReadDocument(string source, string text, ScenarioOptions options, Fragments fragments, Reading reading)
    {
        // An option may choose the fragments, and the other options may change what those say.
        var changesInclude = options.Overrides.ToLookup(assignment => Override.Changes(assignment, Fragments.IncludeKey));
        var own = Apply(changesInclude[true], fragments.Parse(text, new Origin(source, 1)), reading.Problems);
        var written = fragments.Include(own, source);
        var document = Apply(changesInclude[false], written, reading.Problems);

        // Editors find a schema by this key in a scenario that is written as JSON.
        document = ProtocolChoice.WithoutStaleParameters(written, document).Where(key => key != "$schema");
        return options.Seed is { } seed
            ? document.With(new Entry("seed", new Scalar(seed.ToString(CultureInfo.InvariantCulture))))
            : document;
    }

    private static Mapping Apply(IEnumerable<string> assignments, Mapping document, ProblemList problems) =>
        assignments.Aggregate(document, (before, assignment) =>
            problems.Try(() => Override.Apply(ProtocolChoice.WithGuestsAsSection(before), assignment, problems)) ?? before);
}
