using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RadioNet.Core;
using RadioNet.Signal.Kernels;
using static RadioNet.Signal.Oqpsk.OqpskFrame;

namespace RadioNet.Signal.Oqpsk;

/// <summary>
/// Measures the carrier offset and the SNR from the way that the preamble repeats. Echoes and a start between two samples change
/// every symbol alike, so they count as signal and bias nothing.
/// </summary>
internal sealed class CarrierFit(ChipFilter filter)
{
    /// <summary>
    /// The chips that are used of each symbol, in parts. The first three and the last do not repeat: silence comes before the
    /// first symbol, and the delimiter after the last.
    /// </summary>
    private const int FirstChip = 3, Parts = 7, PartChips = 4;

    /// <summary>Rounding in single precision leaves about this much noise in any samples.</summary>
    private const double LeastNoiseShare = 1e-14;

    private static readonly float[] Signs = [.. Enumerable.Range(0, Chips.PerSymbol).Select(chip => (float)Chips.Sign(0, chip))];

    private readonly Complex[] _parts = new Complex[PreambleSymbols * Parts];
    private readonly Complex[] _sums = new Complex[PreambleSymbols], _phasors = new Complex[PreambleSymbols];

    /// <summary>The frequency of a tone in noise, by maximum likelihood, if it is below about 0.5 radians a value.</summary>
    public static double RadiansPerValue(ReadOnlySpan<Complex> values)
    {
        const double LongestStep = 0.15;
        var middle = (values.Length - 1) / 2.0;
        var radians = 0.0;
        for (var round = 0; round < 8; round++)
        {
            Complex sum = 0, moment = 0, spread = 0, phasor = 1, turn = UnitCircle.At(-radians);
            for (var n = 0; n < values.Length; n++, phasor = phasor.Times(turn))
            {
                var value = values[n].Times(phasor);
                sum += value;
                moment += value.Scaled(n - middle);
                spread += value.Scaled((n - middle) * (n - middle));
            }

            // Newton's step on the periodogram, or a plain one uphill where that is not concave.
            var slope = (moment * Complex.Conjugate(sum)).Imaginary;
            var bend = (spread * Complex.Conjugate(sum)).Real - moment.Power();
            var step = bend > 0 ? Math.Clamp(slope / bend, -LongestStep, LongestStep) : Math.CopySign(LongestStep, slope);
            radians += step;
            if (Math.Abs(step) < 1e-4)
            {
                break;
            }
        }

        return radians;
    }

    /// <param name="start">The frame's, in what the filter holds.</param>
    /// <param name="turnsPerSymbol">The offset that the filter has taken out already.</param>
    public OqpskLock Measure(int start, double turnsPerSymbol)
    {
        Despread(start);
        var radians = RadiansPerValue(_sums);
        var turn = UnitCircle.At(-radians);
        _phasors[0] = Complex.One;
        for (var symbol = 1; symbol < PreambleSymbols; symbol++)
        {
            _phasors[symbol] = _phasors[symbol - 1] * turn;
        }

        var hertzPerRadian = ChipRate.Hertz / Chips.PerSymbol / Math.Tau;
        var cfo = new Frequency(((Math.Tau * turnsPerSymbol) + radians) * hertzPerRadian);
        return new OqpskLock(start, cfo, Snr(start), RadiansVariance() * hertzPerRadian * hertzPerRadian);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Despread(int start)
    {
        nint stride = filter.SamplesPerChip;
        for (var symbol = 0; symbol < PreambleSymbols; symbol++)
        {
            var chips = filter.Symbol(start + (symbol * filter.SymbolLength)).Lanes(0, filter.SymbolLength);
            chips = chips.From(FirstChip * stride);
            var sum = Complex.Zero;
            for (var part = 0; part < Parts; part++)
            {
                var signs = Signs.AsSpan(FirstChip + (part * PartChips), PartChips);
                float real = 0, imaginary = 0;
                for (var k = 0; k < PartChips; k += 2, chips = chips.From(2 * stride))
                {
                    // A part starts with an odd chip, which is on Q.
                    var even = chips.From(stride);
                    real += (signs[k] * chips.Q) + (signs[k + 1] * even.I);
                    imaginary += (signs[k + 1] * even.Q) - (signs[k] * chips.I);
                }

                _parts[(symbol * Parts) + part] = new Complex(real, imaginary);
                sum += new Complex(real, imaginary);
            }

            _sums[symbol] = sum;
        }
    }

    /// <summary>
    /// The Cramér-Rao bound of a tone, 6 / (SNR · N(N² - 1)). The noise is measured after despreading, as the scatter of each
    /// part over the symbols, because interference in the channel does more harm than white noise of the same power.
    /// </summary>
    private double RadiansVariance()
    {
        const int N = PreambleSymbols;
        var tone = Complex.Zero;
        var scatter = 0.0;
        for (var part = 0; part < Parts; part++)
        {
            var sum = Complex.Zero;
            for (var symbol = 0; symbol < N; symbol++)
            {
                sum += _parts[(symbol * Parts) + part].Times(_phasors[symbol]);
                scatter += _parts[(symbol * Parts) + part].Power();
            }

            scatter -= sum.Power() / N;
            tone += sum.Scaled(1.0 / N);
        }

        return 6 * Math.Max(scatter / (N - 1) / tone.Power(), LeastNoiseShare) / (N * ((N * N) - 1));
    }

    /// <summary>The mean of the symbols is the signal, and their scatter about it the noise.</summary>
    private Decibels Snr(int start)
    {
        const int N = PreambleSymbols;
        var preamble = filter.Centred(start + (FirstChip * filter.SamplesPerChip), N * filter.SymbolLength);
        var lanes = preamble.Lanes(0, preamble.Length);
        Span<ComplexLanes> phasors = stackalloc ComplexLanes[N], values = stackalloc ComplexLanes[N];
        for (var symbol = 0; symbol < N; symbol++)
        {
            phasors[symbol] = ComplexLanes.Repeat(_phasors[symbol]);
        }

        Vector256<float> repeating = default, scatter = default;
        for (var m = 0; m + ComplexLanes.Count <= Parts * PartChips * filter.SamplesPerChip; m += ComplexLanes.Count)
        {
            var sum = default(ComplexLanes);
            for (var symbol = 0; symbol < N; symbol++)
            {
                values[symbol] = lanes[(symbol * filter.SymbolLength) + m] * phasors[symbol];
                sum += values[symbol];
            }

            var negatedMean = sum * Vector256.Create(-1f / N);
            repeating += negatedMean.Power();
            foreach (var value in values)
            {
                scatter += (value + negatedMean).Power();
            }
        }

        double power = Vector256.Sum(repeating), noise = Math.Max(Vector256.Sum(scatter) / (N - 1), LeastNoiseShare * power);

        // The mean keeps a share of the noise. Nothing as weak as -20 dB is ever found.
        return Decibels.FromRatio(Math.Max((power / noise) - (1.0 / N), 0.01));
    }
}
