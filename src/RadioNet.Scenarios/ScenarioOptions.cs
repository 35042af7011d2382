using RadioNet.Protocols;

namespace RadioNet.Scenarios;

/// <summary>Changes to a scenario as it is loaded.</summary>
public sealed record ScenarioOptions
{
    /// <summary>
    /// Each is a dotted key and a YAML value, as after <c>--set</c>: <c>sync.interval=2s</c>. They apply in order.
    /// </summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>Replaces the scenario's seed, if given.</summary>
    public long? Seed { get; init; }

    /// <summary>The protocols, estimators, servos and multipath models that the scenario may name.</summary>
    public ProtocolCatalogue Protocols { get; init; } = ProtocolCatalogue.BuiltIn;

    /// <summary>Whether anchors are about to be placed, so that the scenario needs none of its own.</summary>
    internal bool AreAnchorsToCome { get; init; }
}
