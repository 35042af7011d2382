using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal;

/// <summary>
/// A view of complex baseband samples. I and Q lie in separate single-precision arrays, the layout that vector
/// instructions work on without shuffling. Copies and slices of a view share its storage.
/// </summary>
public readonly struct Samples
{
    private readonly float[] _i;
    private readonly float[] _q;
    private readonly int _iStart;
    private readonly int _qStart;

    /// <summary>New storage for a number of samples, all zero.</summary>
    public Samples(int length)
        : this(new float[length], 0, new float[length], 0, length)
    {
    }

    private Samples(float[] i, int iStart, float[] q, int qStart, int length)
    {
        _i = i;
        _iStart = iStart;
        _q = q;
        _qStart = qStart;
        Length = length;
    }

    /// <summary>The number of samples.</summary>
    public int Length { get; }

    /// <summary>The in-phase parts.</summary>
    public Span<float> I => _i.AsSpan(_iStart, Length);

    /// <summary>The quadrature parts.</summary>
    public Span<float> Q => _q.AsSpan(_qStart, Length);

    /// <summary>One sample.</summary>
    public Complex this[int index]
    {
        get => new(I[index], Q[index]);
        set => (I[index], Q[index]) = ((float)value.Real, (float)value.Imaginary);
    }

    /// <summary>New storage that holds a copy of some values.</summary>
    public static Samples From(ReadOnlySpan<Complex> values)
    {
        var samples = new Samples(values.Length);
        for (var n = 0; n < values.Length; n++)
        {
            samples[n] = values[n];
        }

        return samples;
    }

    /// <summary>A view of a part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Samples Slice(int start, int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)start + (ulong)(uint)length, (ulong)Length, nameof(length));
        return new Samples(_i, _iStart + start, _q, _qStart + start, length);
    }

    /// <summary>Sets every sample to zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        I.Clear();
        Q.Clear();
    }

    /// <summary>Copies these samples to the start of another view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(Samples destination)
    {
        I.CopyTo(destination.I);
        Q.CopyTo(destination.Q);
    }

    /// <summary>A double-precision copy.</summary>
    public Complex[] ToArray()
    {
        var values = new Complex[Length];
        for (var n = 0; n < values.Length; n++)
        {
            values[n] = this[n];
        }

        return values;
    }

    /// <summary>A part for an inner loop. A view always lies within its arrays, so one comparison checks it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal SampleLanes Lanes(int start, int length)
    {
        if ((uint)start + (ulong)(uint)length > (uint)Length)
        {
            ThrowOutside(nameof(length));
        }

        return _i is null ? default : new SampleLanes(
            ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_i), (uint)(_iStart + start)),
            ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_q), (uint)(_qStart + start)));
    }

    /// <summary>Zeros that start on a cache line and never move, so no vector spans two lines. For lasting storage.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static Samples Aligned(int length)
    {
        const int LineFloats = 16;
        static int FirstOnLine(float[] values) =>
            (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(values, 0) / sizeof(float)) & (LineFloats - 1);

        var i = GC.AllocateArray<float>(length + LineFloats, pinned: true);
        var q = GC.AllocateArray<float>(length + LineFloats, pinned: true);
        return new Samples(i, FirstOnLine(i), q, FirstOnLine(q), length);
    }

    private static void ThrowOutside(string name) =>
        throw new ArgumentOutOfRangeException(name, "The part lies outside the samples.");
}
