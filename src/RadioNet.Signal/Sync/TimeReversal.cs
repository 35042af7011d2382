using System.Numerics;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Sync;

/// <summary>
/// The responder's part in TR-TS (Abrudan, Haghparast and Koivunen 2013). Conjugated symbols that cross a reciprocal channel
/// again lose its phase, and keep only a slope that tells how differently the two ends placed their FFT windows.
/// </summary>
public static class TimeReversal
{
    /// <summary>Conjugates received symbols and scales them, by one real factor, to a mean power of one.</summary>
    /// <param name="received">The values as they came out of the FFT.</param>
    /// <param name="reply">Gets the values to send back. It may be the same span.</param>
    /// <exception cref="ArgumentException">There are no values, all are zero, or one is not finite.</exception>
    public static void Reverse(ReadOnlySpan<Complex> received, Span<Complex> reply)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(reply.Length, received.Length, nameof(reply));
        var scale = 1 / Math.Sqrt(received.RequireSignal(nameof(received)));
        for (var k = 0; k < received.Length; k++)
        {
            reply[k] = Complex.Conjugate(received[k]).Scaled(scale);
        }
    }
}
