using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RadioNet.Signal.Kernels;

/// <summary>
/// The 64-point FFT in single precision, over ten times as fast as <see cref="Fourier"/>. It takes the samples as eight rows of
/// eight lanes, transforms the columns, turns and transposes the result, and transforms the columns again.
/// </summary>
/// <remarks>Neither direction scales. The output may be the input. An instance has a work area, so keep one per thread.</remarks>
internal sealed class Fourier64
{
    public const int Size = Row * Row;

    private const int Row = ComplexLanes.Count;

    private static readonly Samples Twiddles = MakeTwiddles();

    // Each stage is done for several transforms in turn, so that it need not wait for the results of the stage before.
    private const int Batch = 4;
    private const int Stage = Batch * Size;

    // Two stages, then a copy of the twiddles, so that one check covers all.
    private readonly Samples _work = Samples.Aligned((2 * Stage) + Size);

    public Fourier64() => Twiddles.CopyTo(_work.Slice(2 * Stage, Size));

    /// <summary>to[k] = Σ from[m] · e^{-j2πkm/64}.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Forward(SampleLanes from, SampleLanes to) => Forward(from, Size, to, Size, count: 1);

    /// <summary>to[m] = Σ from[k] · e^{j2πkm/64}.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Inverse(SampleLanes from, SampleLanes to) => Forward(from.Swapped, to.Swapped);

    /// <summary>Several transforms, whose inputs and outputs each start a stride apart. Later outputs overwrite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(SampleLanes from, nint fromStride, SampleLanes to, nint toStride, int count)
    {
        var columns = _work.Lanes(0, (2 * Stage) + Size);
        SampleLanes rows = columns.From(Stage), twiddles = columns.From(2 * Stage);
        for (; count > 0; count -= Batch)
        {
            nint end = Math.Min(count, Batch) * Size;
            for (nint at = 0; at < end; at += Size, from = from.From(fromStride))
            {
                TransformColumns(from, columns.From(at));
            }

            for (nint at = 0; at < end; at += Size)
            {
                TurnIntoRows(columns.From(at), twiddles, rows.From(at));
                TurnIntoRows(columns.From(at + (Row / 2)), twiddles.From(Size / 2), rows.From(at + (Size / 2)));
            }

            for (nint at = 0; at < end; at += Size, to = to.From(toStride))
            {
                TransformColumns(rows.From(at), to);
            }
        }
    }

    /// <summary>Several inverse transforms, likewise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Inverse(SampleLanes from, nint fromStride, SampleLanes to, nint toStride, int count) =>
        Forward(from.Swapped, fromStride, to.Swapped, toStride, count);

    /// <summary>The 8-point transforms of the columns of eight rows, into other storage.</summary>
    /// <remarks>The even outputs come first and the odd ones after, so that each half fits the registers.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void TransformColumns(SampleLanes x, SampleLanes y)
    {
        ComplexLanes s0 = x[0] + x[4 * Row], s2 = x[2 * Row] + x[6 * Row];
        ComplexLanes evenSum = s0 + s2, evenDifference = s0 - s2;
        ComplexLanes s1 = x[Row] + x[5 * Row], s3 = x[3 * Row] + x[7 * Row];
        ComplexLanes oddSum = s1 + s3, oddDifference = s1 - s3;
        y[0] = evenSum + oddSum;
        y[4 * Row] = evenSum - oddSum;
        y[2 * Row] = evenDifference.MinusJ(oddDifference);
        y[6 * Row] = evenDifference.PlusJ(oddDifference);

        ComplexLanes d0 = x[0] - x[4 * Row], d2 = x[2 * Row] - x[6 * Row];
        ComplexLanes behind = d0.MinusJ(d2), ahead = d0.PlusJ(d2);
        ComplexLanes d1 = x[Row] - x[5 * Row], d3 = x[3 * Row] - x[7 * Row];
        ComplexLanes difference = d1 - d3, sum = d1 + d3;
        ComplexLanes first = difference.MinusJ(sum), third = difference.PlusJ(sum);
        Vector256<float> plus = Vector256.Create(0.70710678f), minus = Vector256.Create(-0.70710678f);
        y[Row] = behind.Plus(first, plus);
        y[5 * Row] = behind.Plus(first, minus);
        y[3 * Row] = ahead.Plus(third, minus);
        y[7 * Row] = ahead.Plus(third, plus);
    }

    /// <summary>Makes four rows of four columns, times their twiddles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TurnIntoRows(SampleLanes columns, SampleLanes twiddles, SampleLanes rows)
    {
        ReadColumns(ref columns.I, out var i0, out var i1, out var i2, out var i3);
        ReadColumns(ref columns.Q, out var q0, out var q1, out var q2, out var q3);
        rows[0] = new ComplexLanes(i0, q0) * twiddles[0];
        rows[Row] = new ComplexLanes(i1, q1) * twiddles[Row];
        rows[2 * Row] = new ComplexLanes(i2, q2) * twiddles[2 * Row];
        rows[3 * Row] = new ComplexLanes(i3, q3) * twiddles[3 * Row];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ReadColumns(
        ref float top, out Vector256<float> c0, out Vector256<float> c1, out Vector256<float> c2, out Vector256<float> c3)
    {
        if (!Avx.IsSupported)
        {
            c0 = ReadColumn(ref top);
            c1 = ReadColumn(ref Unsafe.Add(ref top, 1));
            c2 = ReadColumn(ref Unsafe.Add(ref top, 2));
            c3 = ReadColumn(ref Unsafe.Add(ref top, 3));
            return;
        }

        Vector256<float> r0 = HalfRows(ref top, 0), r1 = HalfRows(ref top, Row);
        Vector256<float> r2 = HalfRows(ref top, 2 * Row), r3 = HalfRows(ref top, 3 * Row);
        Vector256<float> low01 = Avx.UnpackLow(r0, r1), high01 = Avx.UnpackHigh(r0, r1);
        Vector256<float> low23 = Avx.UnpackLow(r2, r3), high23 = Avx.UnpackHigh(r2, r3);
        const byte FirstPairs = 0x44, SecondPairs = 0xEE;
        c0 = Avx.Shuffle(low01, low23, FirstPairs);
        c1 = Avx.Shuffle(low01, low23, SecondPairs);
        c2 = Avx.Shuffle(high01, high23, FirstPairs);
        c3 = Avx.Shuffle(high01, high23, SecondPairs);
    }

    /// <summary>Four values of a row, and those four rows below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> HalfRows(ref float top, nuint at) =>
        Vector256.Create(Vector128.LoadUnsafe(ref top, at), Vector128.LoadUnsafe(ref top, at + (Size / 2)));

    private static Vector256<float> ReadColumn(ref float top) => Vector256.Create(
        top,
        Unsafe.Add(ref top, Row),
        Unsafe.Add(ref top, 2 * Row),
        Unsafe.Add(ref top, 3 * Row),
        Unsafe.Add(ref top, 4 * Row),
        Unsafe.Add(ref top, 5 * Row),
        Unsafe.Add(ref top, 6 * Row),
        Unsafe.Add(ref top, 7 * Row));

    private static Samples MakeTwiddles()
    {
        var twiddles = new Samples(Size);
        for (var index = 0; index < Size; index++)
        {
            var (sine, cosine) = double.SinCosPi(-2.0 * (index / Row) * (index % Row) / Size);
            twiddles[index] = new Complex(cosine, sine);
        }

        return twiddles;
    }
}
