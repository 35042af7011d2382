namespace RadioNet.Analysis.Fits;

/// <summary>The parts of the clock model, in the order of <see cref="NoiseLevels"/>. The mean square of each adds up.</summary>
internal enum NoiseKind
{
    Phase,
    White,
    Flicker,
    RandomWalk,
    Drift,
}

/// <summary>How much there is of each <see cref="NoiseKind"/>.</summary>
/// <param name="Phase">The variance of one reading or stamp, in seconds squared.</param>
/// <param name="White">h0.</param>
/// <param name="Flicker">h-1.</param>
/// <param name="RandomWalk">h-2.</param>
/// <param name="Drift">The square of the skew gained in a second.</param>
internal readonly record struct NoiseLevels(double Phase, double White, double Flicker, double RandomWalk, double Drift)
{
    public static NoiseKind[] Kinds { get; } = Enum.GetValues<NoiseKind>();

    /// <summary>All but the drift.</summary>
    public static NoiseKind[] RandomKinds { get; } = Kinds[..^1];

    public double this[NoiseKind kind] => kind switch
    {
        NoiseKind.Phase => Phase,
        NoiseKind.White => White,
        NoiseKind.Flicker => Flicker,
        NoiseKind.RandomWalk => RandomWalk,
        _ => Drift,
    };

    public static NoiseLevels Of(Func<NoiseKind, double> level) => new(
        level(NoiseKind.Phase), level(NoiseKind.White), level(NoiseKind.Flicker), level(NoiseKind.RandomWalk),
        level(NoiseKind.Drift));

    public NoiseLevels Only(NoiseKind kept)
    {
        var level = this[kept];
        return Of(kind => kind == kept ? level : 0);
    }

    /// <summary>For a number of such clocks, read against each other with the same noise of a reading.</summary>
    public NoiseLevels ForClocks(double count) => new(Phase, White * count, Flicker * count, RandomWalk * count, Drift * count);
}
