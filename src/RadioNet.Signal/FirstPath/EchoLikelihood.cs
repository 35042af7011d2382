using System.Numerics;
using FftFlat;
using RadioNet.Core;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.FirstPath;

/// <summary>
/// The posterior of the first path's delay under any <see cref="EchoLaw"/>, from one look at a channel on one antenna or more.
/// The link's mean power is unknown, and is integrated out: taking the look's own power for it would hide the difference between
/// a steady first path and a fading one. An instance reuses its storage, so keep one per thread.
/// </summary>
internal sealed class EchoLikelihood
{
    /// <summary>The mean powers that are tried lie this far apart, two on each side of the look's own.</summary>
    private const int StepDb = 3;
    private const int StepsEachSide = 2;

    /// <summary>The share of a steady path's power that is left Gaussian, to bridge those steps.</summary>
    private const double Slack = 0.06;

    /// <summary>However much noise is claimed, at least this share of the power is taken for signal.</summary>
    private const double LeastSignal = 0.1;

    private readonly ToneSet _set;
    private readonly FastFourierTransform _fft;
    private readonly Complex[] _form;
    private readonly Complex[] _projection;
    private readonly ScatterFit.Sums[] _sums;
    private readonly Dictionary<(Scatter Scatter, int LevelDb), ScatterFit> _fits = [];
    private Complex[] _look = [];
    private double _snr;

    public EchoLikelihood(ToneSet set)
    {
        var points = set.Period * ScatterFit.PointsPerSample;
        _set = set;
        _fft = new FastFourierTransform(points);
        _form = new Complex[points];
        _projection = new Complex[points];
        _sums = new ScatterFit.Sums[points];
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
        _fits.Clear();
        Array.Resize(ref _look, channel.Length);
        var scale = Math.Sqrt(_snr / signal);
        for (var k = 0; k < _look.Length; k++)
        {
            _look[k] = channel[k] * scale;
        }
    }

    public DelayPosterior Under(in EchoLaw law)
    {
        // Rounded up, because a deep fade is likelier than as great a swell.
        var middle = (int)Math.Ceiling(Decibels.FromRatio(_snr * (1 - law.FirstShare)).Value / StepDb);
        var posterior = DelayPosterior.None;
        for (var step = middle - StepsEachSide; step <= middle + StepsEachSide; step++)
        {
            var key = (law.Scatter, LevelDb: step * StepDb);
            if (!_fits.TryGetValue(key, out var fit))
            {
                _fits[key] = fit = Fit(_set.PrecisionOf(key.Scatter, key.LevelDb));
            }

            var first = new Decibels(key.LevelDb).Ratio * law.FirstShare / (1 - law.FirstShare);
            var atLevel = law.IsSteady ? fit.With(first * (1 - Slack), first * Slack) : fit.With(0, first);
            posterior = posterior.Or(atLevel, -Math.Log((2 * StepsEachSide) + 1));
        }

        return posterior;
    }

    private ScatterFit Fit(ScatterPrecision precision)
    {
        var (tones, antennas) = (_set.Tones.Length, _look.Length / _set.Tones.Length);
        var earliest = _set.Earliest * ScatterFit.PointsPerSample;
        Array.Clear(_sums);
        for (var antenna = 0; antenna < antennas; antenna++)
        {
            Transform(_look.AsSpan(antenna * tones, tones), precision);
            for (var k = 0; k < _sums.Length; k++)
            {
                var bin = (k + earliest) & (_sums.Length - 1);
                var power = _projection[bin].Power();
                ref var sums = ref _sums[k];
                sums.Form += _form[bin].Real;
                sums.Power += power;
                sums.Magnitude += Math.Sqrt(power);
            }
        }

        var (first, last) = Candidates(1 / precision.Total);
        return new ScatterFit(_set, precision, antennas, first, _sums[first..(last + 1)]);
    }

    /// <summary>The span of delays that fit at all, even with a first path of whatever gain fits best.</summary>
    private (int First, int Last) Candidates(double gainVariance)
    {
        var best = double.NegativeInfinity;
        for (var k = 0; k < _sums.Length; k++)
        {
            best = BestLevelAt(k) > best ? BestLevelAt(k) : best;
        }

        var (first, last) = (1, _sums.Length - 2);
        while (first < last && BestLevelAt(first) < best - ScatterFit.Negligible)
        {
            first++;
        }

        while (last > first && BestLevelAt(last) < best - ScatterFit.Negligible)
        {
            last--;
        }

        return (first - 1, last + 1);

        double BestLevelAt(int k) => (_sums[k].Power * gainVariance) - _sums[k].Form;
    }

    /// <summary>
    /// The q and b of <see cref="ScatterFit"/> at every delay, each by one FFT. Frequencies go in negated, so that it turns them
    /// forward.
    /// </summary>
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
}
