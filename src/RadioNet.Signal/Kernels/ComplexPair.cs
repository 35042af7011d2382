using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RadioNet.Signal.Kernels;

/// <summary>Two complex numbers in double precision, laid out as two <see cref="Complex"/> are.</summary>
internal readonly struct ComplexPair(Vector256<double> parts)
{
    public readonly Vector256<double> Parts = parts;

    /// <summary>A view of values two at a time. An odd one at the end is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<ComplexPair> In(Span<Complex> values) => MemoryMarshal.Cast<Complex, ComplexPair>(values);

    /// <inheritdoc cref="In(Span{Complex})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<ComplexPair> In(ReadOnlySpan<Complex> values) => MemoryMarshal.Cast<Complex, ComplexPair>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPair Of(Complex first, Complex second) =>
        new(Vector256.Create(first.Real, first.Imaginary, second.Real, second.Imaginary));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPair Repeat(Complex value) => new(Vector256.Create(Vector128.Create(value.Real, value.Imaginary)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPair operator +(ComplexPair a, ComplexPair b) => new(a.Parts + b.Parts);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPair operator -(ComplexPair a, ComplexPair b) => new(a.Parts - b.Parts);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPair operator *(ComplexPair a, double scale) => new(a.Parts * scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPair operator *(ComplexPair a, ComplexPair b)
    {
        var real = Vector256.Shuffle(b.Parts, Vector256.Create(0, 0, 2, 2));
        var imaginary = Vector256.Shuffle(b.Parts, Vector256.Create(1, 1, 3, 3)) ^ Vector256.Create(-0.0, 0, -0.0, 0);
        var swapped = Vector256.Shuffle(a.Parts, Vector256.Create(1, 0, 3, 2));
        return new(Vector256.FusedMultiplyAdd(swapped, imaginary, a.Parts * real));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexPair Conjugate() => new(Parts ^ Vector256.Create(0, -0.0, 0, -0.0));

    /// <summary>The second number, then the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexPair Reversed() => new(Vector256.Create(Parts.GetUpper(), Parts.GetLower()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Sum()
    {
        var sum = Parts.GetLower() + Parts.GetUpper();
        return new Complex(sum[0], sum[1]);
    }
}
