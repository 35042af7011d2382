using RadioNet.World;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>
/// Follows a servo that fits a line to its last measurements, by fitting one to each strand of them. <see cref="Gains"/> would
/// only be rough here, because such a servo also moves when it forgets its oldest measurement.
/// </summary>
/// <param name="size">The entries that it keeps.</param>
/// <param name="leastOutlierNs">Null unless it leaves outliers out, as RBS does. No smaller miss is one.</param>
internal sealed class Regression(int size, double? leastOutlierNs = null)
{
    // The rule of LeastSquares.LineWithoutOutliers.
    private const int FewestKept = 4;
    private const double OutlierInMedians = 3;

    // The servo's instants are those of its stamps, a little before the corrections, so its line is not quite this one.
    private const double ToleranceInResiduals = 0.1;

    private readonly List<(TrueTime Time, Strands Values)> _entries = [];

    public void Add(TrueTime time, in Strands values)
    {
        if (_entries.Count == size)
        {
            _entries.RemoveAt(0);
        }

        _entries.Add((time, values));
    }

    /// <summary>Takes one strand of all entries to have lain on a line that is stated for an instant.</summary>
    public void Replace(Strand strand, in Ledger lines, TrueTime time)
    {
        for (var index = 0; index < _entries.Count; index++)
        {
            var entry = _entries[index];
            entry.Values.Set(strand, lines.After((entry.Time - time).Seconds).Offsets.Of(strand));
            _entries[index] = entry;
        }
    }

    /// <summary>The least-squares lines, stated for the last entry's instant. They are NaN for fewer than two instants.</summary>
    public Ledger Fit() => Fit(Kept());

    /// <summary>The same, if they add up to the servo's line. If not, its table holds other entries than these.</summary>
    public Ledger? FitLike(double offset, double rate)
    {
        var kept = Kept();
        var lines = Fit(kept);
        var squares = 0.0;
        foreach (var miss in MissesOf(kept, lines))
        {
            squares += miss * miss;
        }

        var apart = Math.Abs(offset - lines.Offsets.Sum) + (Math.Abs(rate - lines.Rates.Sum) * AgeOf(kept[0].Time));
        return apart <= ToleranceInResiduals * Math.Sqrt(squares / kept.Count) ? lines : null;
    }

    private List<(TrueTime Time, Strands Values)> Kept()
    {
        var kept = _entries;
        while (leastOutlierNs is { } least && kept.Count > FewestKept)
        {
            var misses = MissesOf(kept, Fit(kept));
            var limit = Math.Max(OutlierInMedians * misses.Order().ElementAt(kept.Count / 2), least);
            var inliers = misses.Count(miss => miss <= limit);
            if (inliers == kept.Count || inliers < Math.Max(FewestKept, _entries.Count / 2))
            {
                break;
            }

            kept = [.. kept.Where((_, index) => misses[index] <= limit)];
        }

        return kept;
    }

    private Ledger Fit(List<(TrueTime Time, Strands Values)> entries)
    {
        var middle = 0.0;
        var mean = default(Strands);
        foreach (var (time, values) in entries)
        {
            middle += AgeOf(time) / entries.Count;
            mean.Add(values, 1.0 / entries.Count);
        }

        var spread = 0.0;
        var moment = default(Strands);
        foreach (var (time, values) in entries)
        {
            var lever = middle - AgeOf(time);
            var excess = values;
            excess.Add(mean, -1);
            moment.Add(excess, lever);
            spread += lever * lever;
        }

        var lines = new Ledger { Offsets = mean };
        lines.Rates.Add(moment, 1 / spread);
        return lines.After(middle);
    }

    private double[] MissesOf(List<(TrueTime Time, Strands Values)> entries, in Ledger lines)
    {
        var (offset, rate) = (lines.Offsets.Sum, lines.Rates.Sum);
        var misses = new double[entries.Count];
        for (var index = 0; index < misses.Length; index++)
        {
            misses[index] = Math.Abs(entries[index].Values.Sum - offset + (rate * AgeOf(entries[index].Time)));
        }

        return misses;
    }

    private double AgeOf(TrueTime time) => (_entries[^1].Time - time).Seconds;
}
