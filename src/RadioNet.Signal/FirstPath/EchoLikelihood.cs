using System.Numerics;
using FftFlat;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.FirstPath;

/// <summary>
/// The posterior of the first path's delay τ under any <see cref="EchoLaw"/>, from one look at a channel on one antenna or more.
/// With z[n] = y[n]·e^{+j·2π·n·τ/period} and the scatter's precision D, let q = z^H·D·z, b = 1^T·D·z and c = 1^T·D·1. A first path
/// of magnitude m and any phase, plus a Gaussian part of variance v, integrates out to the log-likelihood
/// -q + (v·|b|² - m²·c)/(1 + v·c) + ln I0(2·m·|b|/(1 + v·c)) - ln(1 + v·c) + ln det D. For m = 0 this is that of Bialer et al.
/// An instance reuses its storage, so keep one per thread.
/// </summary>
internal sealed class EchoLikelihood
{
    private const int PointsPerSample = 16;

    /// <summary>Delays less likely than e^-20 times the best add nothing to a mean.</summary>
    private const double Negligible = -20;

    /// <summary>However much noise is claimed, at least this share of the power is taken for signal.</summary>
    private const double LeastSignal = 0.1;

    private readonly ToneSet _set;
    private readonly FastFourierTransform _fft;
    private readonly Complex[] _form;
    private readonly Complex[] _projection;
    private readonly double[] _levels;
    private readonly double[] _dampings;
    private Complex[] _look = [];
    private double _snr;

    public EchoLikelihood(ToneSet set)
    {
        var points = set.Period * PointsPerSample;
        _set = set;
        _fft = new FastFourierTransform(points);
        _form = new Complex[points];
        _projection = new Complex[points];
        _levels = new double[points];
        _dampings = new double[points];
    }

    /// <summary>The look, one antenna after another, scaled to noise of variance one.</summary>
    public ReadOnlySpan<Complex> Look => _look;

    /// <summary>Takes a look, which must not be all zero.</summary>
    /// <param name="channel">The value on each tone, one antenna after another.</param>
    /// <param name="noiseVariance">Of each value.</param>
    public void Take(ReadOnlySpan<Complex> channel, double noiseVariance)
    {
        var power = ComplexVector.Energy(channel) / channel.Length;
        var signal = Math.Max(power - noiseVariance, LeastSignal * power);
        _snr = Math.Min(signal / noiseVariance, _set.HighestSnr);
        Array.Resize(ref _look, channel.Length);
        var scale = Math.Sqrt(_snr / signal);
        for (var k = 0; k < _look.Length; k++)
        {
            _look[k] = channel[k] * scale;
        }
    }

    /// <summary>The posterior for a first path that is as likely at any delay.</summary>
    public DelayPosterior Under(in EchoLaw law)
    {
        var precision = _set.PrecisionOf(law.Decay, _snr * (1 - law.FirstShare));
        var fading = _snr * law.FirstShare * law.FadingShare;
        var steady = _snr * law.FirstShare * (1 - law.FadingShare);
        var shrink = 1 / (1 + (fading * precision.Total));
        var (gain, pull) = (fading * shrink, 2 * Math.Sqrt(steady) * shrink);
        var antennas = _look.Length / _set.Tones.Length;
        Array.Fill(_levels, -antennas * steady * precision.Total * shrink);
        Array.Fill(_dampings, 1);
        for (var antenna = 0; antenna < antennas; antenna++)
        {
            Transform(_look.AsSpan(antenna * _set.Tones.Length, _set.Tones.Length), precision);
            for (var k = 0; k < _levels.Length; k++)
            {
                // I0(x) is e^x/√(1 + 2π·x) at zero and for large x, where a steady path puts it. The root waits for Integrate.
                var bin = (k + (_set.Earliest * PointsPerSample)) & (_levels.Length - 1);
                var power = _projection[bin].Power();
                var x = pull * Math.Sqrt(power);
                _levels[k] += (gain * power) + x - _form[bin].Real;
                _dampings[k] *= 1 + (Math.Tau * x);
            }
        }

        return Integrate(antennas * (Math.Log(shrink) - precision.LogDeterminant));
    }

    /// <summary>q and b at every delay, each by one FFT. Frequencies go in negated, so that the FFT turns them forward.</summary>
    private void Transform(ReadOnlySpan<Complex> values, ScatterPrecision precision)
    {
        var tones = _set.Tones;
        var mask = _form.Length - 1;
        Array.Clear(_form);
        Array.Clear(_projection);
        for (int column = 0, next = 0; column < values.Length; column++)
        {
            var twice = values[column] * 2;
            for (var row = 0; row < column; row++)
            {
                _form[(tones[row] - tones[column]) & mask] += Complex.Conjugate(values[row]) * precision.Upper[next++] * twice;
            }

            _form[0] += values[column].Power() * precision.Upper[next++];
            _projection[-tones[column] & mask] = precision.ColumnSums[column] * values[column];
        }

        _fft.Forward(_form);
        _fft.Forward(_projection);
    }

    private DelayPosterior Integrate(double constant)
    {
        var peak = Peaks.IndexOfMax(_levels);
        var inner = Math.Clamp(peak, 1, _levels.Length - 2);
        var curvature = (2 * _levels[inner]) - _levels[inner - 1] - _levels[inner + 1];
        if (curvature > 2)
        {
            // The peak is narrower than the grid can sum over, so take it for the Gaussian that its curvature gives.
            var shift = Peaks.Refine(_levels, peak) - peak;
            var area = Math.Sqrt(Math.Tau / (curvature * _dampings[peak]));
            return Posterior(_levels[peak] + (curvature * shift * shift / 2), area, shift, 1 / curvature);
        }

        double total = 0, first = 0, second = 0;
        for (var k = 0; k < _levels.Length; k++)
        {
            if (_levels[k] - _levels[peak] is > Negligible and var level)
            {
                var weight = Math.Exp(level) / Math.Sqrt(_dampings[k]);
                total += weight;
                first += weight * (k - peak);
                second += weight * (k - peak) * (k - peak);
            }
        }

        var mean = first / total;
        return Posterior(_levels[peak], total, mean, Math.Max((second / total) - (mean * mean), 1.0 / 12));

        // The last three are in points of the grid, about the peak.
        DelayPosterior Posterior(double height, double area, double offset, double variance) => new(
            constant + height + Math.Log(area / _levels.Length),
            _set.Earliest + ((peak + offset) / PointsPerSample),
            variance / (PointsPerSample * PointsPerSample),
            -height / _look.Length);
    }
}
