namespace RadioNet.Signal.FirstPath;

/// <summary>
/// One guess at how channels are drawn, but for their power: a first path, then Gaussian scatter. Unlike a
/// <see cref="ChannelPrior"/> it tells a line of sight, whose strength is steady, from a first path that fades like any echo.
/// </summary>
/// <param name="Scatter">What follows the first path.</param>
/// <param name="FirstShare">The first path's share of the mean power; below one.</param>
/// <param name="IsSteady">Whether the first path has a fixed magnitude, rather than a Rayleigh one.</param>
internal readonly record struct EchoLaw(Scatter Scatter, double FirstShare, bool IsSteady)
{
    private const double FadedShare = 0.3;

    /// <summary>Scatter with no delay is part of the first path.</summary>
    public static EchoLaw SinglePath => new(default, FadedShare, IsSteady: false);

    /// <summary>
    /// The laws among which a receiver chooses: a single path, and a grid from echoes that the band cannot resolve to echoes that
    /// outlast the prefix. Echoes within a sample blend into what looks like a steady path, so no law trusts one among them.
    /// </summary>
    public static IReadOnlyList<EchoLaw> All { get; } =
    [
        SinglePath,
        .. from scatter in new Scatter[]
           {
               new(0.1), new(0.25), new(0.55), new(1.1), new(2.2), new(5), new(12), new(5, 0.3), new(12, 0.3),
           }
           from first in new (double Share, bool IsSteady)[] { (0.1, false), (FadedShare, false), (0.5, true), (0.85, true) }
           where scatter.Decay > 1 || !first.IsSteady
           select new EchoLaw(scatter, first.Share, first.IsSteady),
    ];

    /// <summary>
    /// The law of the odd link in the same surroundings, if there is one: its line of sight is blocked, or its brief cluster of
    /// echoes is followed by another.
    /// </summary>
    public EchoLaw? Odd => this switch
    {
        { IsSteady: true } => new(Scatter, FadedShare, IsSteady: false),
        { Scatter.Decay: > 0 and < 1 } => new(new Scatter(2.2 * Scatter.Decay), FadedShare, IsSteady: false),
        _ => null,
    };
}
