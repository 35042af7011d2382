namespace RadioNet.Results.Statistics;

/// <summary>The count, mean, RMS and deviation of a stream of values. All but the count are NaN while it is empty.</summary>
internal struct Moments
{
    private double _sum;
    private double _sumOfSquares;
    private double _squaresAboutMean;

    public long Count { get; private set; }

    public readonly double Mean => _sum / Count;

    public readonly double Rms => Math.Sqrt(_sumOfSquares / Count);

    /// <summary>The RMS about the mean.</summary>
    public readonly double Deviation => Math.Sqrt(_squaresAboutMean / Count);

    public void Add(double value)
    {
        // Welford's update, which keeps nanoseconds of scatter on an offset of seconds.
        var step = Count == 0 ? 0 : value - Mean;
        _squaresAboutMean += step * step * Count / (Count + 1);
        _sum += value;
        _sumOfSquares += value * value;
        Count++;
    }
}
