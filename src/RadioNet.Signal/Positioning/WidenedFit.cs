namespace RadioNet.Signal.Positioning;

/// <summary>The best position under one <see cref="Positioning.Widening"/> of the ranges' variances.</summary>
/// <param name="Widening">In m².</param>
/// <param name="Peak">Of the widened likelihood.</param>
/// <param name="Cost">The negative log-probability of that widening, wherever the radio is, by Laplace's method.</param>
internal readonly record struct WidenedFit(double Widening, PositionLikelihood.Peak Peak, double Cost)
{
    /// <summary>The fit as stated and, if its residuals contradict it, wider ones. The likeliest comes first.</summary>
    /// <param name="stated">The peak with no widening.</param>
    /// <param name="spare">The measurements less the unknowns.</param>
    /// <param name="tightest">The least of the stated variances.</param>
    /// <param name="space">Where the radio may be.</param>
    /// <param name="widened">The likelihood for a widening.</param>
    public static List<WidenedFit> From(
        in PositionLikelihood.Peak stated,
        int spare,
        double tightest,
        SearchSpace space,
        Func<double, PositionLikelihood> widened)
    {
        List<WidenedFit> fits = [new(0, stated, CostOf(stated))];

        // A chi-square within four deviations of its mean contradicts nothing.
        if (spare < 1 || stated.Misfit <= spare + (4 * Math.Sqrt(2 * spare)))
        {
            return fits;
        }

        foreach (var step in Positioning.Widening.Steps.Where(step => step > tightest / 2))
        {
            var peak = widened(step).PeakFrom(fits[^1].Peak);
            fits.Add(new WidenedFit(step, peak, CostOf(peak) + Positioning.Widening.Reluctance));
            if (peak.Misfit < spare)
            {
                break;
            }
        }

        return [.. fits.OrderBy(fit => fit.Cost)];

        double CostOf(in PositionLikelihood.Peak peak) => peak.Cost + (peak.Information.LogDeterminantIn(space) / 2);
    }

    /// <summary>A fix from the chosen fit, whose covariance also allows for each wider one as far as that is likely.</summary>
    public static PositionFix WithDoubt(in PositionFix fix, WidenedFit chosen, List<WidenedFit> fits, SearchSpace space)
    {
        var (total, covariance) = (1.0, fix.Covariance);
        foreach (var wider in fits.Where(fit => fit.Widening > chosen.Widening))
        {
            if (space.Invert(wider.Peak.Information.AboutPosition) is { } own)
            {
                var odds = Math.Exp(chosen.Cost - wider.Cost);
                var gap = wider.Peak.Position - fix.Position;
                total += odds;
                covariance += (own + Matrix3.Outer(gap, gap)) * odds;
            }
        }

        return fix with { Covariance = covariance * (1 / total) };
    }
}
