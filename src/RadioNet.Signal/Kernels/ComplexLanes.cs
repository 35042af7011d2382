using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RadioNet.Signal.Kernels;

/// <summary>
/// Eight complex numbers. The width is fixed, rather than the widest that the machine has, because the width decides the
/// order of every sum and so its last bits.
/// </summary>
internal readonly struct ComplexLanes(Vector256<float> i, Vector256<float> q)
{
    public const int Count = 8;

    public readonly Vector256<float> I = i;
    public readonly Vector256<float> Q = q;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes Repeat(Complex value) =>
        new(Vector256.Create((float)value.Real), Vector256.Create((float)value.Imaginary));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes Load(ReadOnlySpan<float> i, ReadOnlySpan<float> q, int start) =>
        new(Vector256.Create(i.Slice(start, Count)), Vector256.Create(q.Slice(start, Count)));

    /// <summary>Rounds eight values from an index on to single precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes Load(ReadOnlySpan<Complex> values, int start)
    {
        var pairs = ComplexPair.In(values.Slice(start, Count));
        return Of(pairs[0], pairs[1], pairs[2], pairs[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes Of(ComplexPair a, ComplexPair b, ComplexPair c, ComplexPair d) =>
        OfInterleaved(Vector256.Narrow(a.Parts, b.Parts), Vector256.Narrow(c.Parts, d.Parts));

    /// <summary>The sum of each one's lanes, in fewer steps than two calls of <see cref="Sum"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexPair Sums(ComplexLanes first, ComplexLanes second)
    {
        var halves = AddNeighbours(AddNeighbours(first.I, first.Q), AddNeighbours(second.I, second.Q));
        return new(Vector256.WidenLower((halves.GetLower() + halves.GetUpper()).ToVector256Unsafe()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator -(ComplexLanes a, ComplexLanes b) => new(a.I - b.I, a.Q - b.Q);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator +(ComplexLanes a, ComplexLanes b) => new(a.I + b.I, a.Q + b.Q);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(ComplexLanes a, Vector256<float> scale) => new(a.I * scale, a.Q * scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(ComplexLanes a, ComplexLanes b) =>
        new(MultiplySubtract(a.I, b.I, a.Q * b.Q), Vector256.FusedMultiplyAdd(a.I, b.Q, a.Q * b.I));

    /// <summary>The conjugate of this, times another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes ConjugateTimes(ComplexLanes other) =>
        new(Vector256.FusedMultiplyAdd(I, other.I, Q * other.Q), MultiplySubtract(I, other.Q, Q * other.I));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes Squared() => new(MultiplySubtract(I, I, Q * Q), (I + I) * Q);

    /// <summary>This plus j times another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes PlusJ(ComplexLanes other) => new(I - other.Q, Q + other.I);

    /// <summary>This less j times another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes MinusJ(ComplexLanes other) => new(I + other.Q, Q - other.I);

    /// <summary>This plus a real multiple of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes Plus(ComplexLanes other, Vector256<float> scale) =>
        new(Vector256.FusedMultiplyAdd(other.I, scale, I), Vector256.FusedMultiplyAdd(other.Q, scale, Q));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes Conjugate() => new(I, -Q);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Power() => Vector256.FusedMultiplyAdd(I, I, Q * Q);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Sum() => new(Vector256.Sum(I), Vector256.Sum(Q));

    /// <summary>Writes the lanes from an index on, or as many as fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(Span<float> i, Span<float> q, int start)
    {
        if (start + Count <= i.Length)
        {
            I.CopyTo(i.Slice(start, Count));
            Q.CopyTo(q.Slice(start, Count));
        }
        else
        {
            StorePart(I, i[start..]);
            StorePart(Q, q[start..]);
        }
    }

    /// <summary>Writes eight values from an index on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(Span<Complex> values, int start)
    {
        var order = Vector256.Create(0, 4, 1, 5, 2, 6, 3, 7);
        var first = Vector256.Shuffle(Vector256.Create(I.GetLower(), Q.GetLower()), order);
        var last = Vector256.Shuffle(Vector256.Create(I.GetUpper(), Q.GetUpper()), order);
        var pairs = ComplexPair.In(values.Slice(start, Count));
        pairs[0] = new(Vector256.WidenLower(first));
        pairs[1] = new(Vector256.WidenUpper(first));
        pairs[2] = new(Vector256.WidenLower(last));
        pairs[3] = new(Vector256.WidenUpper(last));
    }

    /// <summary>Reads the lanes from an index on, with zeros past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes LoadPadded(ReadOnlySpan<float> i, ReadOnlySpan<float> q, int start) =>
        start + Count <= i.Length ? Load(i, q, start) : new(LoadPart(i[start..]), LoadPart(q[start..]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> AddNeighbours(Vector256<float> a, Vector256<float> b) => Avx.IsSupported
        ? Avx.Shuffle(a, b, 0b10_00_10_00) + Avx.Shuffle(a, b, 0b11_01_11_01)
        : Vector256.Create(
            a[0] + a[1], a[2] + a[3], b[0] + b[1], b[2] + b[3], a[4] + a[5], a[6] + a[7], b[4] + b[5], b[6] + b[7]);

    // The same bits either way, but the compiler would spend an instruction on the sign.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> MultiplySubtract(Vector256<float> a, Vector256<float> b, Vector256<float> c) =>
        Fma.IsSupported ? Fma.MultiplySubtract(a, b, c) : Vector256.FusedMultiplyAdd(a, b, -c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes OfInterleaved(Vector256<float> first, Vector256<float> last)
    {
        var order = Vector256.Create(0, 2, 4, 6, 1, 3, 5, 7);
        first = Vector256.Shuffle(first, order);
        last = Vector256.Shuffle(last, order);
        return new(Vector256.Create(first.GetLower(), last.GetLower()), Vector256.Create(first.GetUpper(), last.GetUpper()));
    }

    private static Vector256<float> LoadPart(ReadOnlySpan<float> values)
    {
        Span<float> lanes = stackalloc float[Count];
        values.CopyTo(lanes);
        return Vector256.Create<float>(lanes);
    }

    private static void StorePart(Vector256<float> values, Span<float> destination)
    {
        Span<float> lanes = stackalloc float[Count];
        values.CopyTo(lanes);
        lanes[..destination.Length].CopyTo(destination);
    }
}
