namespace RadioNet.Sweeps.Comparing;

/// <summary>How a figure of one case differs from that of the baseline, over the seeds for which both have it.</summary>
/// <remarks>
/// Runs with one seed share their layout, clocks and channels. Subtracting seed by seed takes that common part out, so the
/// interval is that of the paired t-test, and often far narrower than those of the two means.
/// </remarks>
/// <param name="Baseline">Its mean over those seeds.</param>
/// <param name="Other">The same.</param>
/// <param name="Change">The other less the baseline.</param>
internal readonly record struct Difference(double Baseline, double Other, Interval Change)
{
    /// <summary>Whether the interval leaves out zero.</summary>
    public bool IsClear => Change.Low > 0 || Change.High < 0;

    public static Difference PairedBySeed(Case baseline, Case other, string figure) => Of(
        baseline.BySeed.Keys.Where(other.BySeed.ContainsKey)
            .Select(seed => (baseline.ValueOf(seed, figure), other.ValueOf(seed, figure))));

    public static Difference Of(IEnumerable<(double Baseline, double Other)> pairs)
    {
        var whole = pairs.Where(pair => double.IsFinite(pair.Baseline) && double.IsFinite(pair.Other)).ToList();
        return new Difference(
            Interval.Of(whole.Select(pair => pair.Baseline)).Mean,
            Interval.Of(whole.Select(pair => pair.Other)).Mean,
            Interval.Of(whole.Select(pair => pair.Other - pair.Baseline)));
    }
}
