using System.Numerics;
using RadioNet.Core;

namespace RadioNet.Signal.Ofdm;

/// <summary>The QPSK symbols that every radio knows, and that an initiator sends to be returned time-reversed.</summary>
public static class Sounding
{
    /// <summary>The most symbols that one packet may carry.</summary>
    public const int MaxSymbols = 64;

    private static readonly double Level = Math.Sqrt(0.5);
    private static readonly Complex[] Known = Draw();

    /// <summary>The values of the first few symbols, 52 for each.</summary>
    public static ReadOnlySpan<Complex> Symbols(int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)count, (uint)MaxSymbols, nameof(count));
        return Known.AsSpan(0, count * Numerology.SubcarrierCount);
    }

    /// <summary>Fills a span with random QPSK values of unit magnitude.</summary>
    internal static void DrawQpsk(RandomKey key, Span<Complex> values)
    {
        const int ValuesPerDraw = 32;
        ReadOnlySpan<Complex> points = [new(-Level, -Level), new(Level, -Level), new(-Level, Level), new(Level, Level)];
        for (var start = 0; start < values.Length; start += ValuesPerDraw)
        {
            var bits = key.With(start).Bits;
            foreach (ref var value in values[start..Math.Min(start + ValuesPerDraw, values.Length)])
            {
                value = points[(int)bits & 3];
                bits >>= 2;
            }
        }
    }

    private static Complex[] Draw()
    {
        var values = new Complex[MaxSymbols * Numerology.SubcarrierCount];
        DrawQpsk(RandomKey.FromSeed(0).With("sounding"), values);
        return values;
    }
}
