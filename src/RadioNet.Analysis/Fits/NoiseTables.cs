namespace RadioNet.Analysis.Fits;

/// <summary>A fit in rows, for the terminal and the page alike. A table's first row is its header.</summary>
internal static class NoiseTables
{
    public static string Figure(double value) =>
        !double.IsFinite(value) ? "-" : value == 0 ? "0" : FormattableString.Invariant($"{value:0.00e+0}");

    public static string Name(NoiseKind kind) => kind switch
    {
        NoiseKind.Phase => "white phase noise",
        NoiseKind.White => "white frequency noise",
        NoiseKind.Flicker => "flicker frequency noise",
        NoiseKind.RandomWalk => "random walk of frequency",
        _ => "drift",
    };

    /// <summary>A standard error, or the most that could have gone unseen. Phase noise and drift are shown as roots.</summary>
    public static string Certainty(NoiseFit fit, NoiseKind kind)
    {
        var (level, error) = (fit.Levels[kind], fit.Errors[kind]);
        return fit.Sees(kind)
            ? $"± {Math.Ceiling(100 * error / level / (IsSquare(kind) ? 2 : 1))}%"
            : $"not seen; under {Figure(Shown(kind, fit.UpperLimit(kind)))}";
    }

    public static string[] Row(NoiseFit fit, NoiseKind kind, string label) =>
        [label, Figure(Shown(kind, fit.Levels[kind])), Certainty(fit, kind)];

    public static string[][] OfClock(NoiseFit fit) =>
    [
        ["one clock", "fit", "standard error"],
        Row(fit, NoiseKind.White, "white, h0"),
        Row(fit, NoiseKind.Flicker, "flicker, h-1"),
        Row(fit, NoiseKind.RandomWalk, "random walk, h-2"),
    ];

    public static string[][] Of(AllanComparison comparison) =>
    [
        ["τ (s)", "measured", "model", "model / measured", "fragment / measured"],
        .. comparison.Points.Select(point => new[]
        {
            point.Time, Figure(point.Measured), Figure(point.Model), $"{point.Model / point.Measured:0.00}",
            $"{point.Simulated / point.Measured:0.00}",
        }),
    ];

    private static bool IsSquare(NoiseKind kind) => kind is NoiseKind.Phase or NoiseKind.Drift;

    private static double Shown(NoiseKind kind, double level) => IsSquare(kind) ? Math.Sqrt(level) : level;
}
