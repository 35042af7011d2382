using System.Numerics;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Uwb;

namespace RadioNet.Signal.Tests.Uwb;

/// <summary>The slow way to an accumulator's taps: every sample is rendered, followed, summed and correlated.</summary>
internal sealed class PlainPreamble(HrpFormat format)
{
    private const int Reach = 12;

    public Samples Heard { get; } = new(format.MarkerSample);

    public void Add(Ray[] rays, Arrival arrival, Action<Samples> impair = null)
    {
        var sent = new Samples(format.MarkerSample);
        new HrpTransmitter(format).Write(default, 0, sent);
        impair?.Invoke(sent);
        new RayRenderer().Add(sent, rays, arrival, Heard);
    }

    public Complex[] Accumulate(PreambleLock following)
    {
        var length = format.SymbolLength;
        var turnedBack = Heard.ToArray();
        for (var sample = 0; sample < turnedBack.Length; sample++)
        {
            turnedBack[sample] *= Complex.FromPolarCoordinates(1, -following.PhaseAt(sample));
        }

        var sum = new Complex[length];
        for (var tap = 0; tap < format.AccumulatedSymbols * length; tap++)
        {
            sum[tap % length] += Between(turnedBack, following.SampleOf(tap));
        }

        var code = format.Code.Elements.ToArray();
        var step = format.Code.Spacing * HrpFormat.SamplesPerChip;
        var scale = 1 / Math.Sqrt(format.AccumulatedSymbols * format.Code.Pulses);
        return
        [
            .. Enumerable.Range(0, length).Select(tap => scale * Enumerable.Range(0, code.Length)
                .Aggregate(Complex.Zero, (total, element) => total + (code[element] * sum[(tap + (element * step)) % length]))),
        ];
    }

    // A sinc under a smooth window.
    private static Complex Between(Complex[] samples, double position)
    {
        var whole = (int)Math.Floor(position);
        var sine = double.SinPi(position - whole);
        if (sine < 1e-9)
        {
            return samples[(int)Math.Round(position)];
        }

        var value = Complex.Zero;
        for (var offset = 1 - Reach; offset <= Reach; offset++)
        {
            var distance = position - whole - offset;
            var window = Math.Pow(1 - (distance * distance / (Reach * Reach)), 3);
            value += samples[whole + offset] * ((offset % 2 == 0 ? sine : -sine) / (Math.PI * distance) * window);
        }

        return value;
    }
}
