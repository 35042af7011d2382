using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RadioNet.Core;
using RadioNet.Signal;
using RadioNet.Signal.Channels;

namespace RadioNet.World.Radios;

/// <summary>
/// Thermal noise, raised while distant transmissions last. Independent Gaussian noises add up to one of their total variance, so
/// each sample needs one draw however many there are.
/// </summary>
internal sealed class NoiseFloor
{
    private const float Thermal = 1;

    private float[] _variances = [];
    private int _length;
    private bool _isRaised;

    /// <summary>Starts on a window with thermal noise alone.</summary>
    public void Reset(int length)
    {
        _length = length;
        _isRaised = false;
    }

    public void Raise((int From, int Length) stretch, double power)
    {
        if (stretch.Length == 0)
        {
            return;
        }

        if (!_isRaised)
        {
            _variances = _variances.Length < _length ? new float[_length] : _variances;
            _variances.AsSpan(0, _length).Fill(Thermal);
            _isRaised = true;
        }

        var raised = _variances.AsSpan(stretch.From, stretch.Length);
        var lanes = MemoryMarshal.Cast<float, Vector256<float>>(raised);
        foreach (ref var variances in lanes)
        {
            variances += Vector256.Create((float)power);
        }

        foreach (ref var variance in raised[(lanes.Length * Vector256<float>.Count)..])
        {
            variance += (float)power;
        }
    }

    public void AddTo(Samples window, RandomKey key)
    {
        if (_isRaised)
        {
            Noise.Add(window, _variances, key);
        }
        else
        {
            Noise.Add(window, Thermal, key);
        }
    }
}
