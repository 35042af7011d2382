using RadioNet.Core;

namespace RadioNet.Protocols;

/// <summary>
/// A chip's stamp register, which counts ticks and wraps: a DW1000's has 40 bits of 15.65 ps, and wraps in 17.2 s. A
/// <see cref="LocalTime"/> is that count as a driver extends it.
/// </summary>
public sealed record StampCounter
{
    private const long PicosecondsPerSecond = 1_000_000_000_000;

    internal StampCounter(Frequency rate, int bits)
    {
        Rate = rate;
        Bits = bits;
    }

    /// <summary>Ticks in a second, a whole number.</summary>
    public Frequency Rate { get; }

    /// <summary>The register's width.</summary>
    public int Bits { get; }

    /// <summary>The time after which the register repeats.</summary>
    public Duration Period => Rate.TimeOf(1L << Bits);

    private long Mask => (1L << Bits) - 1;

    /// <summary>What the register holds at a reading, to the nearest tick.</summary>
    public long Read(LocalTime reading)
    {
        // The ticks of a long run do not fit a double, so whole seconds are counted apart.
        var (seconds, rest) = Math.DivRem(reading.SinceZero.Picoseconds, PicosecondsPerSecond);
        return ((seconds * (long)Rate.Hertz) + (long)Math.Round(Rate.CyclesIn(new Duration(rest)))) & Mask;
    }

    /// <summary>The time from one stamp to a later one that is less than a <see cref="Period"/> away.</summary>
    public Duration Between(long earlier, long later) => Rate.TimeOf((later - earlier) & Mask);
}
