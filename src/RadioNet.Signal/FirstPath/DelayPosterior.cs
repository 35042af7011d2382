namespace RadioNet.Signal.FirstPath;

/// <summary>What a look at a channel says of its first path, under one law or several.</summary>
/// <param name="LogEvidence">The log-likelihood of the look, whatever the delay. Only differences count.</param>
/// <param name="Mean">Of the delay, in samples.</param>
/// <param name="Variance">Of the delay, in samples squared.</param>
/// <param name="Misfit">What the likeliest delay leaves unexplained, over what the law expects: about one if it holds.</param>
internal readonly record struct DelayPosterior(double LogEvidence, double Mean, double Variance, double Misfit)
{
    /// <summary>No law yet. Mixing anything with it gives that thing.</summary>
    public static DelayPosterior None => new(double.NegativeInfinity, 0, 0, double.PositiveInfinity);

    /// <summary>The error to expect of any estimate, in samples squared.</summary>
    public double MeanSquareErrorOf(double estimate) => Variance + ((estimate - Mean) * (estimate - Mean));

    /// <summary>The posterior if another law may hold instead, whose prior weight is e^logWeight.</summary>
    public DelayPosterior Or(in DelayPosterior other, double logWeight)
    {
        var otherEvidence = other.LogEvidence + logWeight;
        var share = 1 / (1 + Math.Exp(LogEvidence - otherEvidence));
        var mean = Mean + (share * (other.Mean - Mean));
        return new DelayPosterior(
            Math.Max(LogEvidence, otherEvidence) - Math.Log(Math.Max(share, 1 - share)),
            mean,
            ((1 - share) * MeanSquareErrorOf(mean)) + (share * other.MeanSquareErrorOf(mean)),
            Math.Min(Misfit, other.Misfit));
    }
}
