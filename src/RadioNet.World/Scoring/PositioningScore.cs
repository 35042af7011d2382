using RadioNet.Protocols;
using RadioNet.Signal.Positioning;
using RadioNet.World.Observations;
using RadioNet.World.Radios;

namespace RadioNet.World.Scoring;

/// <summary>Sets ranges and positions beside the true geometry.</summary>
internal static class PositioningScore
{
    public static RangeReading Of(Radio radio, RangeEstimate range) => new()
    {
        Time = radio.Now,
        Radio = radio.Address,
        Peer = range.Peer,
        Metres = range.Metres,
        DeviationMetres = Math.Sqrt(range.Variance),
        TrueMetres = TrueMetresOf(radio, radio.Address, range),
    };

    public static StampsReading Of(Radio radio, RangingStamps stamps)
    {
        Claims.RequirePeer(radio, stamps.Responder, "RangingStamps.Responder");
        long[] final = stamps.Final is var (sent, arrived) ? [sent, arrived] : [];
        return new StampsReading
        {
            Time = radio.Now,
            Radio = radio.Address,
            Responder = stamps.Responder,
            Ticks = [stamps.PollSent, stamps.PollArrived, stamps.ResponseSent, stamps.ResponseArrived, .. final],
        };
    }

    public static DelayReading Of(Radio radio, DelayEstimate delay)
    {
        Claims.RequireNumber(delay.Seconds, "DelayEstimate.Seconds");
        Claims.RequireVariance(delay.Variance, "DelayEstimate.Variance");
        return new DelayReading
        {
            Time = radio.Now,
            Radio = radio.Address,
            EstimateNs = delay.Seconds * 1e9,
            DeviationNs = Math.Sqrt(delay.Variance) * 1e9,
            TrueNs = (radio.Settings.FrontEnd.TxDelay + radio.Settings.FrontEnd.RxDelay).Nanoseconds,
        };
    }

    public static PositionReading Of(Radio radio, PositionEstimate estimate)
    {
        Require(estimate.Outcome);
        if (estimate.Sources?.Any(source => source is null) != false)
        {
            throw new ArgumentException("PositionEstimate.Sources may be empty, but must not be null or hold a null.");
        }

        var subject = estimate.Subject ?? radio.Address;
        if (subject != radio.Address)
        {
            Claims.RequirePeer(radio, subject, "PositionEstimate.Subject");
        }

        double[] errors = [.. estimate.Sources.Select(source => source.Metres - TrueMetresOf(radio, subject, source))];
        var geometry = radio.Site.Geometry;
        var truth = geometry.PositionOf(subject, radio.Now);
        var space = SeeksHeight(radio, estimate.Outcome) ? SearchSpace.Volume : SearchSpace.Plane(truth.Z);
        var sources = estimate.Sources.Select(
            source => new RangeObservation(geometry.PositionOf(source.Peer, radio.Now), 0, source.Variance));
        var bound = estimate.IsFromArrivals
            ? PositionBound.ForArrivals(truth, sources, space)
            : PositionBound.ForRanges(truth, sources, space);
        return new PositionReading
        {
            Time = radio.Now,
            Radio = subject,
            IsLocated = estimate.Outcome.Fix is not null,
            Refusal = estimate.Outcome.Refusal ?? default,
            Fix = estimate.Outcome.Fix ?? default,
            TruePosition = truth,
            BoundMetres = bound?.Metres ?? double.NaN,
            Peers = [.. estimate.Sources.Select(source => source.Peer)],
            Variances = [.. estimate.Sources.Select(source => source.Variance)],
            Misfits = MisfitsOf(errors, estimate.Sources, estimate.IsFromArrivals),
        };
    }

    private static double TrueMetresOf(Radio reporter, RadioAddress subject, RangeEstimate range)
    {
        // An anchor that locates a tag is one of its sources.
        if (subject == reporter.Address || range.Peer != reporter.Address)
        {
            Claims.RequirePeer(reporter, range.Peer, "RangeEstimate.Peer");
        }

        Claims.RequireNumber(range.Metres, "RangeEstimate.Metres");
        Claims.RequireVariance(range.Variance, "RangeEstimate.Variance");
        return reporter.Site.Geometry.DistanceBetween(subject, range.Peer, Claims.InstantOf(reporter, range.At)).Metres;
    }

    private static void Require(FixOutcome outcome)
    {
        if (outcome.Fix.HasValue == outcome.Refusal.HasValue)
        {
            throw new ArgumentException(
                $"PositionEstimate.Outcome must have a fix or a refusal, but has {(outcome.Fix is null ? "neither" : "both")}.");
        }

        if (outcome.Fix is var (position, covariance))
        {
            Claims.RequireNumber(position.X, "PositionFix.Position.X");
            Claims.RequireNumber(position.Y, "PositionFix.Position.Y");
            Claims.RequireNumber(position.Z, "PositionFix.Position.Z");
            Claims.RequireVariance(covariance.Trace, "The trace of PositionFix.Covariance");

            // Rounding may leave the variance of a known coordinate just below zero.
            var least = Math.Min(covariance.X.X, Math.Min(covariance.Y.Y, covariance.Z.Z));
            Claims.RequireVariance(least > -1e-6 * covariance.Trace ? 0 : least, "The diagonal of PositionFix.Covariance");
        }
    }

    // If the scenario does not say, a fix does: the variance of a known height is zero.
    private static bool SeeksHeight(Radio radio, FixOutcome outcome) =>
        radio.Site.Scenario.Localization is { } settings ? settings.Dimensions == 3 : outcome.Fix?.Covariance.Z.Z > 0;

    private static double[] MisfitsOf(double[] errors, IReadOnlyList<RangeEstimate> sources, bool areArrivals)
    {
        if (!areArrivals)
        {
            return [.. errors.Zip(sources, (error, source) => InDeviations(error, source.Variance))];
        }

        // Only differences count, so each arrival is set against the one before.
        return
        [
            .. from index in Enumerable.Range(0, errors.Length).Skip(1)
               select InDeviations(errors[index] - errors[index - 1], sources[index].Variance + sources[index - 1].Variance),
        ];
    }

    private static double InDeviations(double error, double variance) => variance > 0 ? error / Math.Sqrt(variance) : double.NaN;
}
