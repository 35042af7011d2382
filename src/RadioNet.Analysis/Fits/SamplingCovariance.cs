namespace RadioNet.Analysis.Fits;

/// <summary>
/// How two mean squares of one log vary together by chance. They share their readings, and their terms overlap.
/// </summary>
/// <remarks>
/// For Gaussian terms it is 2 Σ n(l) C(l)² / (Na Nb), where n(l) pairs of terms lie l intervals apart and have the covariance
/// C(l). C is linear in the levels, so the sum is kept for each pair of kinds. A log with gaps counts as one with as many terms
/// and none.
/// </remarks>
internal sealed class SamplingCovariance
{
    private const double LagGrowth = 1.3;

    private readonly NoiseStatistic _first;
    private readonly NoiseStatistic _second;
    private readonly double[,] _sums = new double[NoiseLevels.RandomKinds.Length, NoiseLevels.RandomKinds.Length];

    public SamplingCovariance(NoiseStatistic first, NoiseStatistic second, double interval)
    {
        _first = first;
        _second = second;
        var centred = (first.Filter.Start + first.Filter.End - second.Filter.Start - second.Filter.End) / (2 * interval);
        var lags = Lags(first.Filter, second.Filter, interval);
        for (var at = 1; at < lags.Length - 1; at++)
        {
            var overlap = ((first.Terms + second.Terms) / 2) - Math.Abs(lags[at] - centred);
            var pairs = Math.Clamp(overlap, 0, Math.Min(first.Terms, second.Terms)) * (lags[at + 1] - lags[at - 1]) / 2;
            var lag = lags[at] * interval;
            var parts = Array.ConvertAll(NoiseLevels.RandomKinds, kind => first.Filter.Covariance(kind, second.Filter, lag));
            for (var row = 0; row < parts.Length; row++)
            {
                for (var column = 0; column < parts.Length; column++)
                {
                    _sums[row, column] += 2 * pairs * parts[row] * parts[column] / (first.Terms * second.Terms);
                }
            }
        }
    }

    /// <summary>The covariance over the product of the two expected values.</summary>
    public double Relative(NoiseLevels levels)
    {
        var sum = 0.0;
        foreach (var row in NoiseLevels.RandomKinds)
        {
            foreach (var column in NoiseLevels.RandomKinds)
            {
                sum += levels[row] * levels[column] * _sums[(int)row, (int)column];
            }
        }

        return sum * Scale(_first.Filter, levels) * Scale(_second.Filter, levels);
    }

    /// <summary>A drift does not vary itself, but its product with the noise does: roughly as the noise's own square.</summary>
    private static double Scale(PhaseFilter filter, NoiseLevels levels)
    {
        var noise = filter.MeanSquare(levels with { Drift = 0 });
        return noise > 0 ? Math.Sqrt(1 - Math.Pow(1 - (noise / filter.MeanSquare(levels)), 2)) / noise : 0;
    }

    /// <summary>C is smooth except where two taps meet, so the lags thin out with the distance from those.</summary>
    private static double[] Lags(PhaseFilter first, PhaseFilter second, double interval)
    {
        var reach = 2 + ((first.End - first.Start + second.End - second.Start) / interval);
        var meetings = first.Taps
            .SelectMany(one => second.Taps.Select(two => Math.Round((one.Seconds - two.Seconds) / interval)));
        SortedSet<double> lags = [];
        foreach (var meeting in meetings.Distinct())
        {
            for (var away = 0.0; away <= reach; away = Math.Max(away + 1, Math.Floor(away * LagGrowth)))
            {
                lags.Add(meeting - away);
                lags.Add(meeting + away);
            }
        }

        return [.. lags];
    }
}
