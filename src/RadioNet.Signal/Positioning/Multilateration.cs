using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>Maximum-likelihood positions from measurements made at one place. No starting guess is needed or taken.</summary>
public static class Multilateration
{
    /// <summary>A fix must be this many times as likely as any far peak of the likelihood.</summary>
    internal const double LeastOdds = 20;

    /// <summary>In standard deviations. A nearer peak is doubt about one link, and only widens the covariance.</summary>
    internal const double FarPeak = 8;

    /// <summary>With arrivals, a peak within this share of the distance to the stations is not far. Assumed.</summary>
    private const double NearbyShare = 0.2;

    /// <summary>Peers within a millimetre of a line or plane are on it.</summary>
    private const double LeastThickness = 1e-3;

    /// <summary>Locates a radio from its ranges to anchors, or to peers whose own positions are uncertain.</summary>
    public static FixOutcome FromRanges(IReadOnlyList<RangeObservation> ranges, SearchSpace space, RangeErrorModel errors) =>
        Solve(ranges, space, errors, unknownOffset: false);

    /// <summary>
    /// Locates a radio from the arrivals of one transmission at synchronized stations. Solving for the unknown time of sending
    /// equals weighting the time differences by their full covariance, and no one station has to be a clear reference.
    /// </summary>
    /// <param name="arrivals">For each station, the distance that light flies between any common instant and the arrival.</param>
    /// <param name="space">Where the radio may be.</param>
    /// <param name="errors">How arrivals err.</param>
    public static FixOutcome FromArrivals(IReadOnlyList<RangeObservation> arrivals, SearchSpace space, RangeErrorModel errors)
    {
        // The closed form squares the ranges, which would lose their differences if the common instant were long ago.
        var earliest = arrivals.Select(arrival => arrival.Metres).DefaultIfEmpty().Min();
        RangeObservation[] delays = [.. arrivals.Select(arrival => arrival with { Metres = arrival.Metres - earliest })];
        return Solve(delays, space, errors, unknownOffset: true);
    }

    /// <summary>Why no measurements at all to peers at these places could fix a radio; null if some could.</summary>
    public static FixRefusal? FlawOf(IEnumerable<Point> peers, SearchSpace space)
    {
        Point[] places = [.. peers.Select(space.Place).Distinct()];
        if (places.Length <= space.Dimensions)
        {
            return FixRefusal.TooFewRanges;
        }

        if (space.Thickness(places) >= LeastThickness)
        {
            return null;
        }

        var axis = places.MaxBy(place => (place - places[0]).Norm) - places[0];
        var onAxis = places.All(place => Matrix3.Cross(place - places[0], axis).Norm < LeastThickness * axis.Norm);
        return onAxis || space.Dimensions == 2 ? FixRefusal.CollinearAnchors : FixRefusal.CoplanarAnchors;
    }

    private static FixOutcome Solve(
        IReadOnlyList<RangeObservation> ranges, SearchSpace space, RangeErrorModel errors, bool unknownOffset)
    {
        if (FlawOf(ranges.Select(range => range.Peer), space) is { } flaw)
        {
            return flaw;
        }

        PositionLikelihood Widened(double variance) => new(ranges, space, errors, unknownOffset, variance);

        var peaks = Widened(0).Peaks();
        if (peaks.Count == 0)
        {
            return FixRefusal.Inconsistent;
        }

        // Any minimal subset fits some point exactly, so a fix needs one more range that agrees. Arrivals at the fewest
        // stations have none to spare and are taken on trust.
        var spare = ranges.Count - space.Dimensions - (unknownOffset ? 1 : 0);
        var leastAgreeing = ranges.Count - Math.Max(0, spare - 1);
        var fits = WidenedFit.From(peaks[0], spare, ranges.Min(range => range.Variance), space, Widened);
        if (fits[0].Widening == Widening.Steps[^1])
        {
            return FixRefusal.Inconsistent;
        }

        // An echo at one station makes a second peak a metre or two away, which widens the fix and is no mirror image.
        var nearby = unknownOffset ? NearbyShare * ranges.Average(range => (range.Peer - peaks[0].Position).Norm) : 0;

        // Variances that are too tight make peaks of their own, so a refusal stands only if no plausible widening lifts it.
        FixRefusal? refusal = null;
        var hasEchoes = ranges.Any(range => range.LastingVariance > 0);
        var plausible = fits.Where(fit => fit.Cost <= fits[0].Cost + Math.Log(LeastOdds));
        foreach (var fit in plausible.Where(fit => fit.Widening >= fits[0].Widening && fit.Widening < Widening.Steps[^1]))
        {
            var rivals = fit.Widening > 0 ? Widened(fit.Widening).Peaks() : peaks;
            var outcome = FixAmong(rivals, leastAgreeing, hasEchoes, nearby, space);
            if (outcome.Fix is { } fix)
            {
                return new FixOutcome(WidenedFit.WithDoubt(fix, fit, fits, space), null) { Widening = fit.Widening };
            }

            refusal ??= outcome.Refusal;
        }

        return refusal ?? FixRefusal.Inconsistent;
    }

    private static FixOutcome FixAmong(
        List<PositionLikelihood.Peak> peaks, int leastAgreeing, bool hasEchoes, double nearby, SearchSpace space)
    {
        if (peaks.Count == 0
            || peaks[0].Agreeing < leastAgreeing
            || space.Invert(peaks[0].Information.AboutPosition) is not { } covariance)
        {
            return FixRefusal.Inconsistent;
        }

        // Errors from echoes have longer tails than the model's, so there every rival counts, by the root of its odds. Fitted.
        foreach (var rival in peaks.Skip(1).TakeWhile(rival => hasEchoes || rival.Cost - peaks[0].Cost < Math.Log(LeastOdds)))
        {
            var (gap, logOdds) = (rival.Position - peaks[0].Position, rival.Cost - peaks[0].Cost);
            var isFar = gap.Norm > nearby && peaks[0].Information.AboutPosition.Along(gap) > FarPeak * FarPeak;
            if (isFar && logOdds < Math.Log(LeastOdds))
            {
                return FixRefusal.MirrorAmbiguity;
            }

            covariance += Matrix3.Outer(gap, gap) * (1 / (1 + Math.Exp(hasEchoes ? logOdds / 2 : logOdds)));
        }

        return new PositionFix(peaks[0].Position, covariance);
    }
}
