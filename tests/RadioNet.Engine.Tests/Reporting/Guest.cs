using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results;
using RadioNet.Scenarios;

namespace RadioNet.Engine.Tests.Reporting;

/// <summary>Runs a few lines of firmware as a plug-in, beside clocks that run free.</summary>
internal static class Guest
{
    /// <summary>Four radios, 10 m apart. Two whole seconds fall in the warm-up, and three after it.</summary>
    private const string Line = """
        duration: 5.5s
        warmup: 2.5s
        layout: {line: {count: 4, spacing: 10m}}
        sync: {protocol: none}
        protocols: [guest]
        """;

    public static Scenario Doing(Action<IRadio> start, params string[] overrides) => Scenario.Parse(Line, new ScenarioOptions
    {
        Overrides = overrides,
        Protocols = ProtocolCatalogue.BuiltIn.With("guest", _ => new StartedProtocol(start)),
    });

    /// <summary>Each radio acts at 1, 2, 3, 4 and 5 s by its own counter, and is told which.</summary>
    public static Scenario EverySecond(Action<IRadio, int> act, params string[] overrides) => Doing(
        radio => Array.ForEach([1, 2, 3, 4, 5], second => radio.After(Duration.FromSeconds(second), () => act(radio, second))),
        overrides);

    public static Task<RunSummary> WriteAsync(this Scenario scenario, ScratchFolder folder, int nodes = 1) =>
        Simulation.RunAsync(
            scenario,
            new RunOptions { OutputFolder = folder.Root, Engine = new LocalEngine(2, nodes) },
            TestContext.Current.CancellationToken);

    public static string Read(this ScratchFolder folder, string name) => File.ReadAllText(folder.PathOf(name));
}
