namespace RadioNet.Analysis.Fits;

/// <summary>
/// A weighted sum of a clock's time errors that no offset or skew affects, such as a term of the Allan variance or the error of a
/// double-sided range. Its mean square is linear in the noise levels.
/// </summary>
/// <remarks>
/// Two such sums have the covariance Σ Σ a b K(t - u) over their taps. K is the generalized autocovariance of the phase: -h0
/// |t|/4, h-1 t² ln|t| / 2 and h-2 π² |t|³/6. These give the Allan variances h0/2τ, 2 ln 2 h-1 and 2π² h-2 τ/3.
/// </remarks>
internal sealed class PhaseFilter(params (double Seconds, double Weight)[] taps)
{
    /// <summary>Taps nearer than this are the same reading.</summary>
    private const double SameInstant = 1e-10;

    public (double Seconds, double Weight)[] Taps { get; } = taps;

    public double Start => Taps.Min(tap => tap.Seconds);

    public double End => Taps.Max(tap => tap.Seconds);

    public static PhaseFilter Allan(double tau) =>
        new PhaseFilter((0, 1), (tau, -2), (2 * tau, 1)).Times(1 / (Math.Sqrt(2) * tau));

    /// <summary>The third difference, which no steady drift affects.</summary>
    public static PhaseFilter Hadamard(double tau) =>
        new PhaseFilter((0, -1), (tau, 3), (2 * tau, -3), (3 * tau, 1)).Times(1 / (Math.Sqrt(6) * tau));

    /// <summary>The mean skew between two instants. It is a filter only as one side of <see cref="Less"/>.</summary>
    public static PhaseFilter Skew(double from, double to) => new PhaseFilter((from, -1), (to, 1)).Times(1 / (to - from));

    public PhaseFilter Times(double factor) => new([.. Taps.Select(tap => (tap.Seconds, tap.Weight * factor))]);

    public PhaseFilter Later(double seconds) => new([.. Taps.Select(tap => (tap.Seconds + seconds, tap.Weight))]);

    public PhaseFilter Less(PhaseFilter other) => new([.. Taps, .. other.Times(-1).Taps]);

    public double MeanSquare(NoiseLevels levels) => NoiseLevels.Kinds.Sum(kind => levels[kind] * Response(kind));

    /// <summary>The mean square for a level of one.</summary>
    public double Response(NoiseKind kind) => kind == NoiseKind.Drift
        ? Math.Pow(Taps.Sum(tap => tap.Weight * tap.Seconds * tap.Seconds / 2), 2)
        : Math.Max(0, Covariance(kind, this, lag: 0));

    /// <summary>With another filter that is applied some seconds later, for a level of one.</summary>
    public double Covariance(NoiseKind kind, PhaseFilter other, double lag)
    {
        var sum = 0.0;
        foreach (var (seconds, weight) in Taps)
        {
            foreach (var tap in other.Taps)
            {
                var apart = Math.Abs(tap.Seconds + lag - seconds);
                sum += weight * tap.Weight * Autocovariance(kind, apart < SameInstant + (1e-13 * Math.Abs(lag)) ? 0 : apart);
            }
        }

        return sum;
    }

    private static double Autocovariance(NoiseKind kind, double t) => kind switch
    {
        NoiseKind.Phase => t == 0 ? 1 : 0,
        NoiseKind.White => -t / 4,
        NoiseKind.Flicker => t == 0 ? 0 : t * t * Math.Log(t) / 2,
        _ => Math.PI * Math.PI * t * t * t / 6,
    };
}
