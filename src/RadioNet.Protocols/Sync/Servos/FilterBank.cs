namespace RadioNet.Protocols.Sync.Servos;

/// <summary>
/// Kalman filters on one link that each allow for another trouble, of which the one that has predicted best is believed (Magill
/// 1965). Firmware knows neither the temperature, its speed nor the peer's hardware, so it starts from its own data sheet and
/// learns the rest.
/// </summary>
internal sealed class FilterBank
{
    /// <summary>Misses are scored as Student's t, so that one outlier does not overturn a long record.</summary>
    private const double DegreesOfFreedom = 6;

    // How far a log-likelihood may fall behind the best, which sets how soon a change is believed. One miss fits noise and drift
    // alike. Taking noise for drift overshoots, so drift needs more evidence.
    private const double LongestLag = 4;
    private const double LongestLagOfDrift = 7;

    /// <summary>Noise up to that of fast motion; drift up to that of a watch crystal that warms by kelvins a minute.</summary>
    private static readonly Allowance[] Allowances =
    [
        default,
        new(Drift: 0, Noise: 1e-9), new(Drift: 0, Noise: 4e-9), new(Drift: 0, Noise: 16e-9), new(Drift: 0, Noise: 64e-9),
        new(Drift: 1e-11, Noise: 0), new(Drift: 1e-10, Noise: 0), new(Drift: 1e-9, Noise: 0), new(Drift: 1e-8, Noise: 0),
        new(Drift: 1e-7, Noise: 0),
    ];

    private readonly ClockFilter[] _filters = new ClockFilter[Allowances.Length];
    private readonly double[] _lags;
    private int _best;

    /// <param name="first">What all filters start from.</param>
    /// <param name="earlier">The radio's last link. Heat and motion go with the radio, so its lessons carry over.</param>
    public FilterBank(in LinkSample first, FilterBank? earlier)
    {
        _lags = earlier is null ? Array.ConvertAll(Allowances, LongestLagOf) : [.. earlier._lags];
        _lags[0] = earlier is null ? 0 : _lags[0];
        _best = earlier?._best ?? 0;
        Restart(first);
    }

    public ClockFilter Best => _filters[_best];

    public void Restart(in LinkSample first)
    {
        for (var index = 0; index < _filters.Length; index++)
        {
            _filters[index] = ClockFilter.From(first, Allowances[index]);
        }
    }

    /// <summary>Scores each filter's prediction of a sample, and then lets it take the sample in.</summary>
    public void Update(in LinkSample sample, Datasheet datasheet)
    {
        for (var index = 0; index < _filters.Length; index++)
        {
            var predicted = _filters[index].At(sample.State.At, datasheet);
            var miss = (DegreesOfFreedom + 1) * Math.Log(1 + (predicted.Misfit(sample) / DegreesOfFreedom));
            _lags[index] += (Math.Log(predicted.Spread(sample)) + miss) / 2;
            _filters[index] = predicted.With(sample);
        }

        var least = _lags.Min();
        _best = Array.IndexOf(_lags, least);
        for (var index = 0; index < _lags.Length; index++)
        {
            _lags[index] = Math.Min(_lags[index] - least, LongestLagOf(Allowances[index]));
        }
    }

    private static double LongestLagOf(Allowance allowance) => allowance.Drift > 0 ? LongestLagOfDrift : LongestLag;
}
