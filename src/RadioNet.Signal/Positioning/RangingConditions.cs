using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>
/// How the ranges of one walk err: a <see cref="RangeErrorModel"/> whose parameters follow the length of the link. Obstacles are
/// taken to be scattered at random, so the chance of a clear link falls exponentially with distance.
/// </summary>
/// <param name="Deviation">Of the noise on a clear link, in metres.</param>
/// <param name="Offset">By how many metres the ranges read too long: the mean of the anchors' offsets.</param>
/// <param name="ClearDistance">The mean distance to the first obstacle, in metres.</param>
/// <param name="ExcessPerMetre">The mean excess of an obstructed link, as a share of its length.</param>
/// <param name="Independence">What a range is worth, from 0 to 1, given that its error resembles the last on its link.</param>
internal readonly record struct RangingConditions(
    double Deviation, double Offset, double ClearDistance, double ExcessPerMetre, double Independence)
{
    private const int MostPredictions = 2000;
    private const int MostRounds = 60;
    private const int LongestLag = 50;

    /// <summary>In typical ranges: the clear distance is at most this, so that a few sweeps can bring it back.</summary>
    private const double LongestSight = 1000;

    /// <summary>In typical ranges: the clear distance is at least this if nearly every round fits alone.</summary>
    private const double ClearSight = 100;

    private static readonly double[] Factors = [0.67, 0.9, 1.1, 1.5];

    private static readonly Func<RangingConditions, double, RangingConditions>[] Adjustments =
    [
        (old, factor) => old with { Deviation = old.Deviation * factor },
        (old, factor) => old with { ClearDistance = old.ClearDistance * factor },
        (old, factor) => old with { ExcessPerMetre = Math.Clamp(old.ExcessPerMetre * factor, 0.02, 2) },
    ];

    /// <summary>A cautious first guess, in proportion to the walk's typical range.</summary>
    public static RangingConditions GuessFor(IReadOnlyList<TimedRange> ranges, SearchSpace space)
    {
        var typical = Math.Max(1, Median(ranges.Select(range => range.Metres)));
        var deviation = typical / 20;
        var offset = LargeOffset(ranges, space, deviation, new RangeErrorModel(0.5, typical / 4));

        // Until the errors are seen, each is taken to last for about five seconds.
        var independence = Math.Clamp(TimedRange.SecondsPerRound(ranges, space.Dimensions) / 5, 0.1, 1);
        return new RangingConditions(deviation, offset, typical, ExcessPerMetre: 0.25, independence);
    }

    /// <summary>These conditions, brought within the bounds that single rounds set.</summary>
    /// <param name="scatter">Those bounds.</param>
    /// <param name="typical">The median distance, in metres.</param>
    public RangingConditions Within(RoundScatter scatter, double typical) => this with
    {
        Deviation = Math.Clamp(Deviation, scatter.LeastNoise, scatter.MostNoise),

        // Without a fair share of clear links, an offset could not be told from an excess on every one of them.
        ClearDistance = typical * Math.Clamp(ClearDistance / typical, scatter.InClearSight ? ClearSight : 1, LongestSight),
    };

    /// <summary>Weighs a range against a supposed distance.</summary>
    public RangeEvidence Weigh(in RangePrediction prediction)
    {
        var (range, distance, variance) = prediction;
        var errors = new RangeErrorModel(1 - Math.Exp(-distance / ClearDistance), Deviation + (ExcessPerMetre * distance));
        return errors.Weigh(range - Offset - distance, (Deviation * Deviation) + variance);
    }

    /// <summary>The negative log-likelihood of a place, from which the radio strayed by some metres during the round.</summary>
    public double CostOf(TimedRange[] round, Point place, double blur)
    {
        var cost = 0.0;
        foreach (var range in round)
        {
            cost += Weigh(new RangePrediction(range.Metres, (place - range.Anchor).Norm, blur * blur)).Cost;
        }

        return cost;
    }

    /// <summary>The places at which a round's circles or spheres meet.</summary>
    public IEnumerable<Point> PlacesFor(TimedRange[] round, SearchSpace space)
    {
        var offset = Offset;
        var spheres = round.Select(range => new RangeObservation(range.Anchor, range.Metres - offset, 1));
        return Intersections.OfSpheres(spheres, space);
    }

    /// <summary>One step of a coordinate search toward the conditions under which the predictions are likeliest.</summary>
    /// <param name="predictions">Each range, with its distance as all the others tell it.</param>
    /// <param name="links">The indices of each link's ranges, in order of time.</param>
    /// <param name="scatter">The bounds that single rounds set.</param>
    public RangingConditions Refitted(RangePrediction[] predictions, int[][] links, RoundScatter scatter)
    {
        var sample = EvenSample.Of(predictions, MostPredictions);
        var typical = Math.Max(scatter.LeastNoise, Median(sample.Select(prediction => prediction.Distance)));
        var best = Within(scatter, typical);
        foreach (var adjust in Adjustments)
        {
            best = Factors.Select(factor => adjust(best, factor).Within(scatter, typical)).Prepend(best).Distinct()
                .MinBy(trial => sample.Sum(prediction => trial.Weigh(prediction).Cost));
        }

        double[][] pulls = [.. links.Select(link => Array.ConvertAll(link, index => best.Weigh(predictions[index]).Pull))];
        return best with { Independence = IndependenceOf(pulls) };
    }

    /// <summary>
    /// A large offset would pass for an obstruction on every link, so it is first read off single rounds, as if their ranges were
    /// times of arrival. It is believed only if the rounds fit clearly better with it than without.
    /// </summary>
    private static double LargeOffset(
        IReadOnlyList<TimedRange> ranges, SearchSpace space, double deviation, RangeErrorModel errors)
    {
        var rounds = TimedRange.SomeFullRounds(ranges, space.Dimensions + 2, MostRounds);
        IEnumerable<PositionLikelihood.Peak> BestPeaks(double offset, bool unknownOffset) =>
            from round in rounds
            let shifted =
                round.ConvertAll(i => new RangeObservation(ranges[i].Anchor, ranges[i].Metres - offset, deviation * deviation))
            from peak in new PositionLikelihood(shifted, space, errors, unknownOffset).Peaks().Take(1)
            select peak;

        var candidate = Median(BestPeaks(0, unknownOffset: true).Select(peak => peak.Offset).DefaultIfEmpty());
        double CostWith(double offset) => BestPeaks(offset, unknownOffset: false).Sum(peak => peak.Cost);
        return CostWith(0) - CostWith(candidate) > rounds.Length ? candidate : 0;
    }

    /// <summary>One over the integrated autocorrelation, summed up to the first lag at which it is lost in noise.</summary>
    private static double IndependenceOf(double[][] series)
    {
        double Covariance(int lag) => series.Sum(values => values.Skip(lag).Zip(values, (a, b) => a * b).Sum());

        var variance = Covariance(0);
        var floor = 2 * variance / Math.Sqrt(series.Sum(values => values.Length));
        var correlated = Enumerable.Range(1, LongestLag).Select(Covariance).TakeWhile(covariance => covariance > floor).Sum();
        return correlated > 0 ? variance / (variance + (2 * correlated)) : 1;
    }

    private static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);
}

/// <summary>A measured range, and the distance that other evidence expects, with that expectation's variance.</summary>
internal readonly record struct RangePrediction(double Range, double Distance, double Variance);
