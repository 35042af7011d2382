using RadioNet.Core;
using RadioNet.World.Propagation;

namespace RadioNet.Results.Coverage;

/// <summary>The options of <c>radionet coverage</c>. Null leaves the choice to <see cref="CoveragePlan"/>.</summary>
internal sealed record CoverageOptions
{
    public Extent? Area { get; init; }

    public Length? Step { get; init; }

    public Length? Height { get; init; }

    /// <summary>The id of the radio whose hardware the tags have.</summary>
    public string? Tag { get; init; }

    /// <summary>How many anchors to place.</summary>
    public int? Place { get; init; }

    /// <summary>Whether the placed anchors join the scenario's, rather than replace them.</summary>
    public bool KeepsAnchors { get; init; }

    public HeightRange? AnchorHeights { get; init; }

    /// <summary>How many links go through the signal chain.</summary>
    public int? Trials { get; init; }
}

/// <summary>In metres.</summary>
internal readonly record struct HeightRange(double Low, double High);
