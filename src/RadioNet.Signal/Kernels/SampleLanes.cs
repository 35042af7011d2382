using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RadioNet.Signal.Kernels;

/// <summary>
/// A stretch of samples for an inner loop. <see cref="Samples.Lanes"/> checks its bounds once, so the loop must stay
/// within them.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly ref struct SampleLanes(ref float i, ref float q)
{
    public readonly ref float I = ref i;
    public readonly ref float Q = ref q;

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

    /// <summary>One sample in all lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes Repeat(nint index) =>
        new(Vector256.Create(Unsafe.Add(ref I, index)), Vector256.Create(Unsafe.Add(ref Q, index)));

    /// <summary>The rest of the stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SampleLanes From(nint index) => new(ref Unsafe.Add(ref I, index), ref Unsafe.Add(ref Q, index));
}
