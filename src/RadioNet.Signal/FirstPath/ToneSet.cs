using System.Collections.Concurrent;
using RadioNet.Core;
using RadioNet.Signal.Ofdm;

namespace RadioNet.Signal.FirstPath;

/// <summary>The tones on which a channel is measured. It keeps the tables worked out for them, which threads may share.</summary>
/// <param name="tones">Rising. A delay τ turns tone n by e^{-j·2π·n·τ/period}.</param>
/// <param name="period">Delays that differ by this many samples look alike. A power of two.</param>
/// <param name="earliest">The start of the period in which the first path is sought, in samples.</param>
/// <param name="highestSnr">Beyond this the receiver's own distortion outweighs the noise.</param>
internal sealed class ToneSet(int[] tones, int period, int earliest, Decibels highestSnr)
{
    private readonly ConcurrentDictionary<(Scatter Scatter, int LevelDb), ScatterPrecision> _tables = new();
    private readonly double _squaredTurns = SquaredTurnsOf(tones, period);

    /// <summary>The window opens just before the strongest path, so the first may lie far ahead but not far behind.</summary>
    public static ToneSet Ofdm { get; } = new(
        [.. Enumerable.Range(0, Numerology.SubcarrierCount).Select(Numerology.Subcarrier)],
        Numerology.FftSize,
        Numerology.PrefixLength - Numerology.FftSize,
        new Decibels(30));

    public ReadOnlySpan<int> Tones => tones;

    public int Period => period;

    public int Earliest => earliest;

    public double HighestSnr { get; } = highestSnr.Ratio;

    /// <summary>The Cramér-Rao bound on the delay of a lone path with some SNR on each tone, in samples squared.</summary>
    public double LonePathBound(double snr) => 1 / (2 * snr * _squaredTurns);

    /// <summary>The table for scatter whose power on a tone is some decibels over the noise.</summary>
    public ScatterPrecision PrecisionOf(Scatter scatter, int levelDb) => _tables.GetOrAdd(
        (scatter, levelDb), static (key, set) => new ScatterPrecision(set, key.Scatter, new Decibels(key.LevelDb).Ratio), this);

    private static double SquaredTurnsOf(int[] tones, int period)
    {
        var middle = tones.Average();
        return tones.Sum(tone => Math.Pow(Math.Tau * (tone - middle) / period, 2));
    }
}
