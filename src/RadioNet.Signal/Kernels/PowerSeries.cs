using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RadioNet.Signal.Kernels;

/// <summary>Short power series in lanes. Unlike the library's, they are inlined, so a loop keeps its registers.</summary>
internal static class PowerSeries
{
    /// <summary>1 + c1·x + c2·x² + c3·x³ + c4·x⁴.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> FromOne(Vector256<float> x, float c1, float c2, float c3, float c4)
    {
        var sum = Vector256.FusedMultiplyAdd(x, Vector256.Create(c4), Vector256.Create(c3));
        sum = Vector256.FusedMultiplyAdd(x, sum, Vector256.Create(c2));
        sum = Vector256.FusedMultiplyAdd(x, sum, Vector256.Create(c1));
        return Vector256.FusedMultiplyAdd(x, sum, Vector256<float>.One);
    }

    /// <summary>-ln x to single precision, for x above zero and not subnormal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> MinusLog(Vector256<float> x)
    {
        // x = m · 2^e with m between √½ and √2, and -ln m = 2 artanh((1 - m) / (1 + m)).
        const int RootOfHalfBits = 0x3F3504F3, MantissaBits = 23;
        var exponent = (x.AsInt32() - Vector256.Create(RootOfHalfBits)) >> MantissaBits;
        var mantissa = (x.AsInt32() - (exponent << MantissaBits)).AsSingle();
        var ratio = (Vector256<float>.One - mantissa) / (Vector256<float>.One + mantissa);
        var series = FromOne(ratio * ratio, 1f / 3, 1f / 5, 1f / 7, 1f / 9);
        return Vector256.FusedMultiplyAdd(ratio + ratio, series, Vector256.ConvertToSingle(exponent) * -0.69314718f);
    }
}
