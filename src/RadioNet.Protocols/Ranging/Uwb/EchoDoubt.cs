using System.Numerics;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>
/// How late echoes may have made a UWB stamp, by the shape of the impulse response. An echo within a pulse's width merges with
/// the first path. If it is the stronger, what is left of the first path is a foot ahead of the peak.
/// </summary>
/// <remarks>The two scales are fitted to 802.15.4a's CM1 and CM3, on seeds 1 to 4 of the warehouse.</remarks>
internal static class EchoDoubt
{
    /// <summary>In seconds: the rms error with no foot, where nearly all the power is in echoes.</summary>
    private const double Merging = 0.27e-9;

    /// <summary>In seconds: the rms error for each unit of the foot's amplitude over the peak's.</summary>
    private const double PerFoot = 17e-9;

    /// <summary>The power of a lone pulse's own foot, over its peak's.</summary>
    private const double LoneFoot = 5e-4;

    /// <summary>The foot's five taps have a noise power of five, and seldom more than this.</summary>
    private const double FootNoise = 8;

    /// <summary>Later taps are mostly noise.</summary>
    private const int EchoTaps = 200;

    /// <summary>In s².</summary>
    public static double VarianceOf(IFrameMeasurement frame)
    {
        var taps = frame.ImpulseResponse;
        var top = (int)Math.Round(frame.FirstPathTap);
        var peak = PowerOf(taps.Slice(top - 1, 3));
        var foot = Math.Max(0, ((PowerOf(taps.Slice(top - 7, 5)) - FootNoise) / peak) - LoneFoot);
        var echoes = Math.Max(0, PowerOf(taps.Slice(top + 3, EchoTaps)) - EchoTaps);
        return (Merging * Merging * echoes / (echoes + peak)) + (PerFoot * PerFoot * foot);
    }

    private static double PowerOf(ReadOnlySpan<Complex> taps)
    {
        double sum = 0;
        foreach (var tap in taps)
        {
            sum += (tap.Real * tap.Real) + (tap.Imaginary * tap.Imaginary);
        }

        return sum;
    }
}
