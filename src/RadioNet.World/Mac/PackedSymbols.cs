using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RadioNet.World.Mac;

/// <summary>
/// Whole OFDM symbols in single precision, real and imaginary parts in turn. The transmitter works with no more, and they are
/// most of what an exchange allocates.
/// </summary>
internal static class PackedSymbols
{
    public static float[] Pack(ReadOnlySpan<Complex> values)
    {
        var packed = GC.AllocateUninitializedArray<float>(2 * values.Length);
        var wide = MemoryMarshal.Cast<Complex, Vector256<double>>(values);
        var narrow = MemoryMarshal.Cast<float, Vector256<float>>(packed.AsSpan());
        for (var k = 0; k < narrow.Length; k++)
        {
            narrow[k] = Vector256.Narrow(wide[2 * k], wide[(2 * k) + 1]);
        }

        return packed;
    }

    /// <summary>The values, in the start of a buffer.</summary>
    public static ReadOnlySpan<Complex> Unpack(ReadOnlySpan<float> packed, Span<Complex> buffer)
    {
        var wide = MemoryMarshal.Cast<Complex, Vector256<double>>(buffer);
        var narrow = MemoryMarshal.Cast<float, Vector256<float>>(packed);
        for (var k = 0; k < narrow.Length; k++)
        {
            (wide[2 * k], wide[(2 * k) + 1]) = Vector256.Widen(narrow[k]);
        }

        return buffer[..(packed.Length / 2)];
    }
}
