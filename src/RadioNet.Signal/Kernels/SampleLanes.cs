using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RadioNet.Signal.Kernels;

/// <summary>
/// A stretch of samples for an inner loop. Its bounds are checked once, when it is made, so the loop must stay within them.
/// </summary>
internal readonly ref struct SampleLanes
{
    public readonly ref float I;
    public readonly ref float Q;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SampleLanes(in Samples samples, int start, int length)
    {
        I = ref MemoryMarshal.GetReference(samples.I.Slice(start, length));
        Q = ref MemoryMarshal.GetReference(samples.Q.Slice(start, length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SampleLanes(ref float i, ref float q)
    {
        I = ref i;
        Q = ref q;
    }

    /// <summary>The same storage with I and Q exchanged.</summary>
    public SampleLanes Swapped
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref Q, ref I);
    }

    /// <summary>The eight samples from an index on.</summary>
    public ComplexLanes this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Vector256.LoadUnsafe(ref I, (nuint)index), Vector256.LoadUnsafe(ref Q, (nuint)index));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            value.I.StoreUnsafe(ref I, (nuint)index);
            value.Q.StoreUnsafe(ref Q, (nuint)index);
        }
    }

    /// <summary>The rest of the stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SampleLanes From(nint index) => new(ref Unsafe.Add(ref I, index), ref Unsafe.Add(ref Q, index));
}
