using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fold(ReadOnlySpan<double> delays, Samples gains, double position, Samples taps)
    {
        taps.Clear();
        var gain = new SampleLanes(gains, 0, delays.Length);
        ref var table = ref MemoryMarshal.GetReference(Table.I);
        for (var next = 0; next < delays.Length;)
        {
            // Paths within one sample share their taps, so their sum stays in registers.
            var place = ToFixedPoint(position - delays[next]);
            var whole = place >> FractionBits;
            var sum = new SampleLanes(taps, (int)whole - Lead, Taps);
            ComplexLanes early = default, middle = default, late = default;
            do
            {
                ref var row = ref Unsafe.Add(ref table, ((uint)place >> BetweenBits) * Taps);
                var between = Vector256.ConvertToSingle(Vector256.Create((int)place & BetweenMask)) * (1f / (1 << BetweenBits));
                var path = new ComplexLanes(
                    Vector256.Create(Unsafe.Add(ref gain.I, next)), Vector256.Create(Unsafe.Add(ref gain.Q, next)));
                early = early.Plus(path, Weights(ref row, 0, between));
                middle = middle.Plus(path, Weights(ref row, 8, between));
                late = late.Plus(path, Weights(ref row, 16, between));
            }
            while (++next < delays.Length && (place = ToFixedPoint(position - delays[next])) >> FractionBits == whole);

            sum[0] += early;
            sum[8] += middle;
            sum[16] += late;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ToFixedPoint(double samples) => double.ConvertToIntegerNative<long>(samples * (1L << FractionBits));

    /// <summary>Eight taps, some way from one row of the table to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Weights(ref float row, nuint first, Vector256<float> between)
    {
        var weights = Vector256.LoadUnsafe(ref row, first);
        return Vector256.FusedMultiplyAdd(Vector256.LoadUnsafe(ref row, first + Taps) - weights, between, weights);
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
