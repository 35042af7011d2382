using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Impairments;

/// <summary>
/// The phase of a locked synthesizer: Gaussian, with the covariance σ²·e^{-2πB·|t|} for an RMS of σ and a loop bandwidth B.
/// </summary>
/// <remarks>
/// It is a pure function of the sample's number, so every stretch agrees with every other. Samples that are far apart are drawn
/// independently, and each midpoint is drawn given its two neighbours (Lévy's construction, for an Ornstein-Uhlenbeck process).
/// </remarks>
internal sealed class PhaseNoise
{
    // Samples this many correlation times apart are correlated by 1e-7.
    private const int IndependentAfter = 16;
    private const int Chunk = 1024;

    private readonly double _rms;
    private readonly RandomKey _key;

    // For the midpoint of 2^level samples: the weight of each end, and the deviation that the ends leave open.
    private readonly (double Weight, double Deviation)[] _midpoints;

    /// <param name="rms">In radians.</param>
    /// <param name="bandwidth">In cycles a sample.</param>
    /// <param name="key">Names the oscillator.</param>
    public PhaseNoise(double rms, double bandwidth, RandomKey key)
    {
        _rms = rms;
        _key = key;
        CorrelationTime = 1 / (Math.Tau * bandwidth);
        _midpoints = new (double, double)[LevelWithin(IndependentAfter * CorrelationTime) + 2];
        for (var level = 1; level < _midpoints.Length; level++)
        {
            var toEnds = (1L << (level - 1)) / CorrelationTime;
            _midpoints[level] = (0.5 / Math.Cosh(toEnds), rms * Math.Sqrt(Math.Tanh(toEnds)));
        }
    }

    /// <summary>In samples.</summary>
    public double CorrelationTime { get; }

    /// <summary>The exponent of the largest power of two within some samples, and at least zero.</summary>
    public static int LevelWithin(double samples) => BitOperations.Log2((ulong)samples);

    /// <summary>Gives the phase at every 2^level-th sample.</summary>
    /// <param name="first">The number of the first sample, over 2^level.</param>
    /// <param name="level">Zero for every sample.</param>
    /// <param name="radians">Gets the phases.</param>
    public void Write(long first, int level, Span<double> radians)
    {
        var top = Math.Max(level, _midpoints.Length - 1);
        for (var left = (first << level) >> top << top; left < (first + radians.Length) << level; left += 1L << top)
        {
            Refine(left, top, (_rms * Draw(left), _rms * Draw(left + (1L << top))), (first, level), radians);
        }
    }

    /// <summary>Mixes samples with this oscillator.</summary>
    /// <param name="samples">They are turned in place.</param>
    /// <param name="first">The number of the first.</param>
    /// <param name="sign">1 on the way up to the carrier, and -1 on the way down.</param>
    public void Turn(Samples samples, long first, int sign)
    {
        Span<double> buffer = stackalloc double[Chunk];
        for (var start = 0; start < samples.Length; start += Chunk)
        {
            var radians = buffer[..Math.Min(Chunk, samples.Length - start)];
            Write(first + start, 0, radians);
            for (var index = 0; index < radians.Length; index++)
            {
                samples[start + index] *= UnitCircle.At(sign * radians[index]);
            }
        }
    }

    private void Refine(
        long left, int level, (double Left, double Right) ends, (long First, int Level) wanted, Span<double> radians)
    {
        var index = (left >> wanted.Level) - wanted.First;
        if (index >= radians.Length || index + (1L << (level - wanted.Level)) <= 0)
        {
            return;
        }

        if (level == wanted.Level)
        {
            radians[(int)index] = ends.Left;
            return;
        }

        var middle = left + (1L << (level - 1));
        var value = (_midpoints[level].Weight * (ends.Left + ends.Right)) + (_midpoints[level].Deviation * Draw(middle));
        Refine(left, level - 1, (ends.Left, value), wanted, radians);
        Refine(middle, level - 1, (value, ends.Right), wanted, radians);
    }

    // Box and Muller's transform of the key's two halves.
    private double Draw(long sample)
    {
        const double Unit = 1.0 / (1L << 32);
        var bits = _key.With(sample).Bits;
        var radius = Math.Sqrt(-2 * Math.Log(((bits >> 32) + 0.5) * Unit));
        return radius * UnitCircle.At(Math.Tau * Unit * (bits & uint.MaxValue)).Real;
    }
}
