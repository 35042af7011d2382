using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Channels;

/// <summary>
/// Band-limited interpolation by a Kaiser-windowed sinc of 24 taps. Its error is below -60 dB within ±0.41 of the sample rate,
/// which holds 802.11a's subcarriers; it grows toward half the sample rate, where no short filter can interpolate.
/// </summary>
internal static class FractionalDelay
{
    public const int Taps = 24;

    /// <summary>How many of the taps lie before the sample at or just before the position.</summary>
    public const int Lead = (Taps / 2) - 1;

    /// <summary>From one row of the table to the next, in samples.</summary>
    public const double Step = 1.0 / Phases;

    // A place is a fixed-point number. The first 8 bits of its fraction choose a row of the table, and the rest lie between rows.
    private const int FractionBits = 32;
    private const int BetweenBits = 24;
    private const int BetweenMask = (1 << BetweenBits) - 1;
    private const int Phases = 1 << (FractionBits - BetweenBits);
    private const double Shape = 6.8;

    private static readonly Samples Table = MakeTable();

    /// <summary>Makes the one filter that reads a signal at a position less each path's delay, times that path's gain.</summary>
    /// <param name="delays">In samples and in any order, though in order of delay is fastest.</param>
    /// <param name="gains">One for each delay.</param>
    /// <param name="position">At least <see cref="Lead"/> more than the longest delay.</param>
    /// <param name="taps">Gets the filter.</param>
    /// <param name="slopes">As long as the taps. Gets their change as the position rises by a <see cref="Step"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fold(ReadOnlySpan<double> delays, in Samples gains, double position, in Samples taps, in Samples slopes)
    {
        taps.Clear();
        slopes.Clear();
        var gain = gains.Lanes(0, delays.Length);
        ref var table = ref Table.Lanes(0, Table.Length).I;
        for (var next = 0; next < delays.Length;)
        {
            // Paths within one sample share their taps, so their sums stay in registers.
            var place = ToFixedPoint(position - delays[next]);
            var whole = place >> FractionBits;
            ComplexLanes early = default, middle = default, late = default;
            ComplexLanes earlySlope = default, middleSlope = default, lateSlope = default;
            do
            {
                ref var row = ref Unsafe.Add(ref table, ((uint)place >> BetweenBits) * Taps);
                var between = Vector256.ConvertToSingle(Vector256.Create((int)place & BetweenMask)) * (1f / (1 << BetweenBits));
                var path = gain.Repeat(next);
                Accumulate(ref early, ref earlySlope, path, ref row, between);
                Accumulate(ref middle, ref middleSlope, path, ref Unsafe.Add(ref row, 8), between);
                Accumulate(ref late, ref lateSlope, path, ref Unsafe.Add(ref row, 16), between);
            }
            while (++next < delays.Length && (place = ToFixedPoint(position - delays[next])) >> FractionBits == whole);

            SampleLanes sum = taps.Lanes((int)whole - Lead, Taps), slope = slopes.Lanes((int)whole - Lead, Taps);
            sum[0] += early;
            sum[8] += middle;
            sum[16] += late;
            slope[0] += earlySlope;
            slope[8] += middleSlope;
            slope[16] += lateSlope;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ToFixedPoint(double samples) => double.ConvertToIntegerNative<long>(samples * (1L << FractionBits));

    /// <summary>Adds eight taps of a path that lies some way from one row of the table to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        ref ComplexLanes taps, ref ComplexLanes slopes, ComplexLanes gain, ref float row, Vector256<float> between)
    {
        var rise = Vector256.LoadUnsafe(ref row, Taps) - Vector256.LoadUnsafe(ref row);
        slopes = slopes.Plus(gain, rise);
        taps = taps.Plus(gain, Vector256.FusedMultiplyAdd(rise, between, Vector256.LoadUnsafe(ref row)));
    }

    private static Samples MakeTable()
    {
        var table = Samples.Aligned((Phases + 1) * Taps);
        for (var index = 0; index < table.Length; index++)
        {
            table.I[index] = Weight(index);
        }

        return table;
    }

    private static float Weight(int index)
    {
        var distance = (index % Taps) - Lead - ((double)(index / Taps) / Phases);
        var sinc = distance == 0 ? 1 : double.SinPi(distance) / (Math.PI * distance);
        return (float)(sinc * KaiserWindow.At(distance / (Taps / 2), Shape));
    }
}
