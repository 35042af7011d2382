namespace RadioNet.Signal.Positioning;

/// <summary>The <see cref="Widening"/> that would have predicted a tracker's latest ranges best.</summary>
internal sealed class RunningWidening(RangeErrorModel errors)
{
    /// <summary>A memory of about fifty ranges.</summary>
    private const double Retention = 0.98;

    /// <summary>In nats. High, because an obstructed link's errors repeat and would pass for wider noise.</summary>
    private const double DecisiveLead = 15;

    /// <summary>Of each step, over the cost of not widening.</summary>
    private readonly double[] _costs = new double[Widening.Steps.Count];

    /// <summary>In m²; zero while the stated variances hold.</summary>
    public double Variance { get; private set; }

    /// <param name="innovation">A range less its prediction, in metres.</param>
    /// <param name="variance">Of the innovation, as stated.</param>
    public void Add(double innovation, double variance)
    {
        var unwidened = errors.Weigh(innovation, variance).Cost;
        for (var step = 0; step < _costs.Length; step++)
        {
            var widened = errors.Weigh(innovation, variance + Widening.Steps[step]).Cost;
            _costs[step] = (_costs[step] * Retention) + widened - unwidened;
        }

        var least = _costs.Min();
        Variance = least < -DecisiveLead ? Widening.Steps[Array.IndexOf(_costs, least)] : 0;
    }
}
