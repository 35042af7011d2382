using MathNet.Numerics.Statistics;

namespace RadioNet.Signal.Positioning;

/// <summary>
/// What the residuals of least squares on single rounds say about the ranges. They need no model of motion or of errors, so they
/// bound what the smoother may learn from its own track, which would otherwise confirm its own mistakes.
/// </summary>
/// <param name="LeastNoise">
/// The least that the deviation of a clear range can be, in metres. A track absorbs slow errors, and so sees too little noise.
/// </param>
/// <param name="MostNoise">The most that it can be. Without this, a track that lags could pass its lag off as noise.</param>
/// <param name="InClearSight">Whether nearly all rounds fit so well that obstructions must be rare.</param>
internal readonly record struct RoundScatter(double LeastNoise, double MostNoise, bool InClearSight)
{
    private const int LeastRounds = 10;
    private const int MostRounds = 200;

    /// <summary>In metres. Exact ranges would otherwise have infinite weight.</summary>
    private const double Finest = 1e-3;

    /// <summary>In metres: antennas and near echoes cause errors of either sign up to about this.</summary>
    private const double ClearScatter = 0.5;

    /// <param name="ranges">In order of time.</param>
    /// <param name="space">Where the radio may be.</param>
    /// <param name="guess">The offset of the ranges, and a cautious deviation in proportion to their length.</param>
    public static RoundScatter Of(IReadOnlyList<TimedRange> ranges, SearchSpace space, RangingConditions guess)
    {
        var variance = guess.Deviation * guess.Deviation;
        double[] scatters =
        [
            .. from round in TimedRange.SomeFullRounds(ranges, space.Dimensions + 1, MostRounds)
               let seen = round.ConvertAll(i => new RangeObservation(ranges[i].Anchor, ranges[i].Metres - guess.Offset, variance))
               from peak in new PositionLikelihood(seen, space, RangeErrorModel.Clear, unknownOffset: false).Peaks().Take(1)
               let squares = seen.Sum(range => Math.Pow(range.Metres - (peak.Position - range.Peer).Norm, 2))
               select Math.Sqrt(squares / (round.Count - space.Dimensions)),
        ];
        if (scatters.Length < LeastRounds)
        {
            return new RoundScatter(Finest, double.PositiveInfinity, InClearSight: false);
        }

        // With one range to spare, Gaussian noise gives a median of 0.67 deviations and a 95th percentile of 2. The median of a
        // few rounds may be half as much. Obstructions on most rounds give that shape too, but far more scatter.
        var median = scatters.Median();
        var high = scatters.Percentile(95);
        var onlyNoise = high < 4 * median && high < 1.5 * guess.Deviation;
        var clear = onlyNoise || high < ClearScatter;
        var small = Math.Min(ClearScatter, guess.Deviation / 2);
        var least = Finest;
        if (clear)
        {
            least = Math.Max(least, high / 2);
        }
        else if (median < small)
        {
            // Most rounds are clear, and those show the noise.
            least = Math.Max(least, scatters.Where(scatter => scatter < small).Median());
        }

        return new RoundScatter(least, Math.Max(least, 3 * median), clear);
    }
}
