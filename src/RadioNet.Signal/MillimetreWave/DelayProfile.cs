using System.Numerics;
using RadioNet.Signal.Kernels;
using static RadioNet.Signal.MillimetreWave.HsiPacket;

namespace RadioNet.Signal.MillimetreWave;

/// <summary>The power by delay of what a fit leaves, within 20 m of the receiver's window.</summary>
internal sealed class DelayProfile
{
    public const int PointsPerSample = 8;

    private const double SearchMetres = 20;
    private const int Size = SymbolLength * PointsPerSample;

    private readonly Complex[] _values = new Complex[Size];

    /// <param name="residual">On each tone.</param>
    /// <param name="filter">The weight of each tone; the transmit filter's response if it is to be matched.</param>
    public DelayProfile(ReadOnlySpan<Complex> residual, ReadOnlySpan<Complex> filter)
    {
        for (var k = 0; k < Tones.Length; k++)
        {
            _values[Tones[k] & (Size - 1)] = residual[k] * Complex.Conjugate(filter[k]) * Size;
        }

        Fourier.Inverse(_values);
    }

    /// <summary>The points searched on each side of zero.</summary>
    public static int Reach { get; } = (int)(SearchMetres / Core.Length.SpeedOfLight * SampleRate.Hertz * PointsPerSample);

    public double this[int point] => _values[point & (Size - 1)].Power();
}
