using System.Numerics;
using System.Runtime.CompilerServices;

namespace RadioNet.Signal.Kernels;

/// <summary>For inner loops: <see cref="Complex"/>'s product with a real checks for infinities, and is never inlined.</summary>
internal static class ComplexScaling
{
    /// <summary>The same bits as <c>value * factor</c> for a finite value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Scaled(this Complex value, double factor) => new(value.Real * factor, value.Imaginary * factor);

    /// <summary>The same bits as <c>a * b</c>, which is not always inlined either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Times(this Complex a, Complex b) =>
        new((a.Real * b.Real) - (a.Imaginary * b.Imaginary), (a.Imaginary * b.Real) + (a.Real * b.Imaginary));
}
