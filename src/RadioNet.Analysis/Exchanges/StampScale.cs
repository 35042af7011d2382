using RadioNet.Scenarios.Traces.ClockLogs;

namespace RadioNet.Analysis.Exchanges;

/// <summary>What a log's stamps count, and where they wrap.</summary>
/// <param name="TickSeconds">Their unit.</param>
/// <param name="Bits">Their width; zero if they do not wrap.</param>
internal sealed record StampScale(double TickSeconds, int Bits)
{
    public const double Dw1000Tick = 1 / (128 * 499.2e6);

    /// <summary>Fewer rows than this may all be small in one column by chance.</summary>
    private const int RowsToTrustAColumn = 10;

    private readonly decimal _period = (decimal)(UInt128.One << Bits);

    public double WrapSeconds => Bits == 0 ? double.PositiveInfinity : Math.ScaleB(TickSeconds, Bits);

    /// <summary>
    /// 32 or 40 if the stamps fit, or else zero. The narrowest column counts, because firmware often sends the other radio only
    /// the low 32 bits of its stamps.
    /// </summary>
    public static int BitsOf(IReadOnlyList<decimal?[]> columns)
    {
        // A negative stamp is a signed dump. A few wild ones must not widen the counter.
        var largest = columns
            .Select(column => column.OfType<decimal>().Where(stamp => stamp != 0).ToList())
            .Where(stamps => stamps.Count > 0)
            .Select(stamps => (stamps.Count, Size: Steps.Quantile(stamps.Select(Unsigned), 0.95))).ToList();
        var size = largest.Where(column => column.Count >= RowsToTrustAColumn).Select(column => column.Size)
            .DefaultIfEmpty(largest.Select(column => column.Size).DefaultIfEmpty().Max()).Min();
        return size < 1L << 32 ? 32 : size < 1L << 40 ? 40 : 0;

        static double Unsigned(decimal stamp) => (double)(stamp < 0 ? (-2 * stamp) - 1 : stamp);
    }

    /// <summary>The time from one stamp to another, less any whole wraps; NaN if either is missing.</summary>
    public double Between(decimal? from, decimal? to) => to - from is not { } ticks ? double.NaN
        : (double)(Bits == 0 ? ticks : ((ticks % _period) + _period) % _period) * TickSeconds;

    /// <summary>A span with as many wraps added or taken away as bring it nearest to a guess.</summary>
    public double Nearest(double seconds, double guess) =>
        Bits == 0 ? seconds : seconds + (WrapSeconds * Math.Round((guess - seconds) / WrapSeconds));
}
