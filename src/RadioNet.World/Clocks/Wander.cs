using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.World.Clocks;

/// <summary>How far a clock has strayed, and how fast it is straying.</summary>
/// <param name="Seconds">The time gained.</param>
/// <param name="Skew">The fractional frequency.</param>
internal readonly record struct Deviation(double Seconds, double Skew)
{
    public static Deviation operator +(Deviation a, Deviation b) => new(a.Seconds + b.Seconds, a.Skew + b.Skew);
}

/// <summary>
/// Power-law clock noise as a pure function of time, so that any actor can read any clock at any instant, at a fixed cost and
/// with no history.
/// </summary>
/// <remarks>
/// The time gained is a sum over octaves. Each is a cubic B-spline through keyed Gaussian values of variance a², τ apart, and
/// has the spectrum 2 a² τ sinc⁸(fτ). With a² = A τ^(α-1) the octaves add up to (2A / ln 2) f^-α ∫ u^(α-1) sinc⁸(u) du,
/// which is set equal to h / (4π² f^α); α is 2, 3 and 4 for white, flicker and random-walk frequency noise.
/// </remarks>
internal sealed class Wander
{
    // Octaves from 2^42 ps (4.4 s) up start at rest, so that a clock starts with the skew it was given.
    private const int FirstSlowOctave = 42;

    private static readonly double[] SplineMoments = [SplineMoment(2), SplineMoment(3), SplineMoment(4)];

    // What one unit of each octave's spline adds to the time and to the skew, from the coarsest octave.
    private readonly double[] _seconds = new double[Knots.Places], _skews = new double[Knots.Places];
    private readonly double[] _slowSkews = new double[Knots.Places];
    private readonly bool _isSilent;

    public Wander(FrequencyNoise noise)
    {
        _isSilent = noise == default;
        for (var shift = Knots.FinestOctave; shift <= Knots.CoarsestOctave; shift++)
        {
            var place = Knots.CoarsestOctave - shift;
            var tau = Math.ScaleB(1e-12, shift);
            _seconds[place] = ScaleOf(tau, noise);
            _skews[place] = _seconds[place] / tau;
            _slowSkews[place] = shift >= FirstSlowOctave ? _skews[place] : 0;
        }
    }

    /// <summary>What to subtract, as an offset and a constant skew, for a clock to start without deviation.</summary>
    public Deviation AtStart(RandomKey clock) => _isSilent ? default : Sum(clock, TrueTime.Start, _slowSkews);

    public Deviation At(RandomKey clock, TrueTime time) => _isSilent ? default : Sum(clock, time, _skews);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Deviation Sum(RandomKey clock, TrueTime time, double[] skewScales)
    {
        // A keyed origin keeps different clocks' knots apart.
        var position = (ulong)time.Picoseconds + (1UL << 61) + (clock.Bits >> 3);
        var draws = MemoryMarshal.Cast<int, Vector128<int>>(Knots.Around(clock, position));
        var secondsScale = MemoryMarshal.Cast<double, Vector256<double>>(_seconds.AsSpan());
        var skewScale = MemoryMarshal.Cast<double, Vector256<double>>(skewScales.AsSpan());

        // Four octaves at a time. The bits below an octave's knots, moved to the top, say how far it is between two of them.
        var top = position << (64 - Knots.CoarsestOctave);
        var fractions = Vector256.Create(top, top << 1, top << 2, top << 3);
        Vector256<double> seconds = default, skew = default;
        for (var k = 0; k < draws.Length; k++, fractions <<= 4)
        {
            var u = ((fractions >>> 12).AsDouble() | Vector256<double>.One) - Vector256<double>.One;
            var (c0, c1, c2, c3) = CubicThrough(draws[k]);
            var cubic = u * c3;
            var inner = c2 + cubic;
            var middle = Vector256.FusedMultiplyAdd(u, inner, c1);
            seconds = Vector256.FusedMultiplyAdd(secondsScale[k], Vector256.FusedMultiplyAdd(u, middle, c0), seconds);
            skew = Vector256.FusedMultiplyAdd(skewScale[k], Vector256.FusedMultiplyAdd(u, inner + inner + cubic, c1), skew);
        }

        return new Deviation(Vector256.Sum(seconds), Vector256.Sum(skew));
    }

    /// <summary>Six times the coefficients of the B-spline between the second and third of four draws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double>, Vector256<double>, Vector256<double>, Vector256<double>) CubicThrough(Vector128<int> draws)
    {
        const int MeanDraw = 32;
        var lowByte = Vector128.Create(0xFF);
        Vector128<int> a = draws & lowByte, b = (draws >> 8) & lowByte, c = (draws >> 16) & lowByte, d = draws >> 24;
        return (
            ToDoubles(a + (b << 2) + c - Vector128.Create(6 * MeanDraw)),
            ToDoubles(c - a) * 3,
            ToDoubles(a - b - b + c) * 3,
            ToDoubles(d - a + ((b - c) << 1) + (b - c)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> ToDoubles(Vector128<int> small) =>
        Vector256.WidenLower(Vector128.ConvertToSingle(small).ToVector256Unsafe());

    private static double SplineMoment(int alpha)
    {
        const double Step = 0.02;
        return Enumerable.Range(1, 1000)
            .Select(index => index * Step)
            .Sum(u => Math.Pow(u, alpha - 1) * Math.Pow(double.SinPi(u) / (Math.PI * u), 8) * Step);
    }

    private static double ScaleOf(double tau, FrequencyNoise noise)
    {
        var variance = Math.Log(2) / (8 * Math.PI * Math.PI) * tau
            * ((noise.White / SplineMoments[0])
                + (noise.Flicker * tau / SplineMoments[1])
                + (noise.RandomWalk * tau * tau / SplineMoments[2]));

        // The spline's weights are sixths, and a draw has a deviation of four.
        return Math.Sqrt(variance) / (6 * 4);
    }
}
