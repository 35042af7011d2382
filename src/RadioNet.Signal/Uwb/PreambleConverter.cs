using RadioNet.Signal.Channels;
using RadioNet.Signal.Impairments;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Uwb;

/// <summary>What a receiver's converter makes of a preamble. Noise and distortion are referred to its input.</summary>
/// <param name="Level">The power that the gain control has settled on.</param>
/// <param name="Gain">On the amplitude.</param>
/// <param name="Noise">The variance that it adds.</param>
/// <param name="Distortion">What it adds to the response to one pulse, at unit amplitude and zero phase. It may be empty.</param>
internal readonly record struct Conversion(double Level, double Gain = 1, double Noise = 0, Samples Distortion = default);

/// <summary>
/// Splits a converter's output into a multiple of the preamble, a distortion that repeats with every symbol, and noise. Pulses
/// are far from Gaussian: they clip long before noise of their power does, and what that adds does not average out.
/// </summary>
internal sealed class PreambleConverter(HrpFormat format)
{
    private readonly RayRenderer _renderer = new();
    private readonly Scratch _response = new(), _symbol = new(), _distortion = new();

    /// <summary>It lasts until the next call.</summary>
    /// <param name="rays">The preamble's paths.</param>
    /// <param name="arrival">Its level.</param>
    /// <param name="background">The power of noise and interference.</param>
    /// <param name="receiver">Null for a perfect one.</param>
    public Conversion Convert(ReadOnlySpan<Ray> rays, in Arrival arrival, double background, ReceiveChain? receiver)
    {
        if (receiver is null)
        {
            return new Conversion(0);
        }

        var (response, _) = HrpPulse.Through(rays, arrival with { Phase = 0 }, _renderer, _response);
        var power = Correlation.Energy(response);
        var level = power + background;
        if (power == 0 || receiver.QuantizerAt(level) is not { } quantizer)
        {
            return new Conversion(level);
        }

        var symbol = _symbol.Take(format.SymbolLength);
        symbol.Clear();
        format.Code.Spread(response, Math.Sqrt((double)symbol.Length / format.Code.Pulses), 1, symbol);
        var rest = background + (receiver.DcOffset.Power() * level);
        var curve = new EnvelopeCurve(quantizer, symbol[Peaks.IndexOfStrongest(symbol)].Magnitude, rest);
        var (gain, variance) = LeaveDistortion(symbol, curve);

        var distortion = _distortion.Take(symbol.Length);
        distortion.Clear();
        format.Code.Spread(symbol, 1 / (arrival.Amplitude * Math.Sqrt(symbol.Length * format.Code.Pulses)), -1, distortion);
        return new Conversion(level, gain, Math.Max(0, (variance / (gain * gain)) - rest), distortion);
    }

    /// <summary>Replaces a symbol by what no gain explains of the converter's mean output (Bussgang's decomposition).</summary>
    private static (double Gain, double Variance) LeaveDistortion(Samples symbol, EnvelopeCurve curve)
    {
        Span<double> gains = stackalloc double[symbol.Length];
        var (product, variance) = (0.0, 0.0);
        for (var index = 0; index < symbol.Length; index++)
        {
            var input = Math.Sqrt(symbol[index].Power());
            var output = curve.At(input);
            gains[index] = input > 0 ? output.Magnitude / input : 0;
            product += output.Magnitude * input;
            variance += output.Variance / symbol.Length;
        }

        var gain = product / Correlation.Energy(symbol);
        for (var index = 0; index < symbol.Length; index++)
        {
            symbol[index] *= (gains[index] / gain) - 1;
        }

        return (gain, variance);
    }
}
