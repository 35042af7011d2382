namespace RadioNet.Signal.Positioning;

/// <summary>The part of a tracker's error that it cannot average out, because it is the same in every round.</summary>
internal static class LastingErrors
{
    /// <summary>In m²; keeps a link with no lasting error from having an infinite weight.</summary>
    private const double LeastVariance = 1e-8;

    /// <summary>A fix with the covariance of a least-squares fit to some ranges added, if they fix anything.</summary>
    /// <param name="fix">The tracker's.</param>
    /// <param name="ranges">One for each peer, with only the variances that last.</param>
    /// <param name="space">Where the radio may be.</param>
    public static PositionFix AddedTo(in PositionFix fix, IEnumerable<RangeObservation> ranges, SearchSpace space)
    {
        var information = new RangeInformation(unknownOffset: false);
        foreach (var range in ranges)
        {
            var gradient = space.Sight(range.Peer, fix.Position).Gradient;
            information.Add(gradient, 1 / (range.VarianceAlong(gradient) + LeastVariance));
        }

        return fix with { Covariance = fix.Covariance + (space.Invert(information.AboutPosition) ?? default) };
    }
}
