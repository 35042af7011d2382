namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>The latest few measurements of something that does not change.</summary>
internal sealed class RecentValues(int most)
{
    private readonly Queue<Measured> _values = new();

    /// <summary>Their median, with the median variance: their errors are mostly the same each time.</summary>
    public Measured Median =>
        new(MedianOf(_values.Select(kept => kept.Value)), MedianOf(_values.Select(kept => kept.Variance)));

    /// <summary>The weighted mean of the measurements that lie within three deviations of their median.</summary>
    public static Measured RobustMeanOf(IReadOnlyList<Measured> all)
    {
        // The upper of two middle values would side with the obstructed links, which read long.
        var middle = all.OrderBy(one => one.Value).ElementAt((all.Count - 1) / 2);
        return all.Where(one => Math.Abs(one.Value - middle.Value) <= 3 * Math.Sqrt(one.Variance + middle.Variance))
            .Aggregate((mean, one) => mean.With(one));
    }

    public void Add(Measured value)
    {
        _values.Enqueue(value);
        if (_values.Count > most)
        {
            _values.Dequeue();
        }
    }

    private static double MedianOf(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
