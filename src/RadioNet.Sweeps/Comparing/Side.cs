using RadioNet.Results;

namespace RadioNet.Sweeps.Comparing;

/// <summary>One of the folders in a comparison: a run, or a sweep.</summary>
/// <param name="Folder">As the user wrote it.</param>
/// <param name="Build">Null for a run of the first release, which did not record it.</param>
/// <param name="Cases">A run has one.</param>
internal sealed record Side(string Folder, string? Build, IReadOnlyList<Case> Cases)
{
    /// <summary>What tables and legends call it.</summary>
    public string Name { get; init; } = Folder;

    /// <summary>The keys that a sweep varied; null for a run.</summary>
    public IReadOnlyList<string>? Varied { get; init; }

    /// <summary>The hashes of a sweep's <c>--protocols</c> assemblies.</summary>
    public IReadOnlyList<string> Assemblies { get; init; } = [];

    public bool IsSweep => Varied is not null;

    public IEnumerable<RunSummary> Runs => Cases.SelectMany(each => each.BySeed.Values);

    public List<string> ValuesOf(string key) =>
        [.. Cases.Select(each => each.Values.GetValueOrDefault(key)).OfType<string>().Distinct()];
}

/// <summary>The runs of one scenario.</summary>
/// <param name="Values">Of the varied keys.</param>
/// <param name="BySeed">The runs.</param>
internal sealed record Case(IReadOnlyDictionary<string, string> Values, IReadOnlyDictionary<long, RunSummary> BySeed)
{
    private readonly HashSet<string> _counts = CustomFigures.CountsIn(BySeed.Values);

    /// <summary>Gives the scenario's <see cref="Comparing.Settings"/>; null if the folder does not have them.</summary>
    public Func<Dictionary<string, string>>? Settings { get; init; }

    /// <summary>See <see cref="Combination.Digest"/>. Only those of one build can be compared.</summary>
    public string? Digest { get; init; }

    /// <summary>NaN if the run has none. A count that other seeds have, but this one never added to, is zero.</summary>
    public double ValueOf(long seed, string figure) =>
        BySeed[seed].Numbers.GetValueOrDefault(figure, _counts.Contains(figure) ? 0 : double.NaN);

    public Interval MeanOf(string figure) => Interval.Of(BySeed.Keys.Select(seed => ValueOf(seed, figure)));
}
