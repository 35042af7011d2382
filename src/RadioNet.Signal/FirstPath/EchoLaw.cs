namespace RadioNet.Signal.FirstPath;

/// <summary>
/// One guess at how channels are drawn: a first path, then Gaussian scatter whose power decays exponentially. Unlike a
/// <see cref="ChannelPrior"/> it tells a line of sight, whose strength is steady, from a first path that fades like any echo.
/// </summary>
/// <param name="Decay">The time in which the scatter's power falls by e, in samples.</param>
/// <param name="FirstShare">The first path's share of the power.</param>
/// <param name="FadingShare">The share of the first path's power that is Rayleigh; the rest has a fixed magnitude.</param>
internal readonly record struct EchoLaw(double Decay, double FirstShare, double FadingShare)
{
    /// <summary>Each look is scaled to its own power, so even a line of sight seems to vary by about a fifth.</summary>
    private const double Steady = 0.1;

    /// <summary>
    /// The laws among which a receiver chooses: a single path, and a grid from echoes that the band cannot resolve to echoes that
    /// outlast the prefix.
    /// </summary>
    public static IReadOnlyList<EchoLaw> All { get; } =
    [
        new(0, 1, Steady),
        .. from decay in new[] { 0.1, 0.25, 0.55, 1.1, 2.2, 5, 12 }
           from first in new[] { (0.05, 1), (0.15, 1), (0.4, 1), (0.25, Steady), (0.5, Steady), (0.85, Steady) }
           select new EchoLaw(decay, first.Item1, first.Item2),
    ];
}
