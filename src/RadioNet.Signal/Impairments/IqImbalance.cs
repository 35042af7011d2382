using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Impairments;

/// <summary>A mixer whose branches differ alike at all frequencies. It turns x into Direct·x + Image·x*.</summary>
internal readonly record struct IqImbalance(double Direct, Complex Image)
{
    public static IqImbalance None => new(1, 0);

    /// <summary>I + j·g·e^{jφ}·Q, scaled and turned so that noise keeps its power and the direct part its phase.</summary>
    /// <param name="gain">g, of Q over I.</param>
    /// <param name="radians">φ, the departure from quadrature.</param>
    public static IqImbalance Of(Decibels gain, double radians)
    {
        var branch = Complex.FromPolarCoordinates(Math.Pow(10, gain.Value / 20), radians);
        var image = (1 - branch) / (1 + branch);
        var direct = 1 / Math.Sqrt(1 + image.Power());
        return new IqImbalance(direct, direct * image);
    }

    /// <summary>Mixes samples in place, and adds a DC offset.</summary>
    public void Apply(Samples samples, Complex offset)
    {
        var direct = ComplexLanes.Repeat(Direct);
        var image = ComplexLanes.Repeat(Image);
        var constant = ComplexLanes.Repeat(offset);
        Span<float> i = samples.I, q = samples.Q;
        for (var start = 0; start < i.Length; start += ComplexLanes.Count)
        {
            var lanes = ComplexLanes.LoadPadded(i, q, start);
            ((direct * lanes) + (image * lanes.Conjugate()) + constant).Store(i, q, start);
        }
    }
}
