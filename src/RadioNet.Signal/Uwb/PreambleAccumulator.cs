using System.Numerics;
using System.Runtime.InteropServices;
using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Uwb;

/// <summary>
/// Renders what a receiver's accumulator holds after a preamble: the sum of its symbols, correlated with the code.
/// </summary>
/// <remarks>
/// Summing and correlating are linear, and the code has no periodic sidelobes. So a preamble leaves one pulse through its paths,
/// repeated for each symbol with the phase and the slip by which that symbol departs from the lock, and wrapped at a symbol's
/// length. Noise stays white, and the taps are scaled so that it keeps its variance. Keep one instance per thread.
/// </remarks>
internal sealed class PreambleAccumulator(HrpFormat format)
{
    // Symbols that slip by less than this over the whole sum, in samples, are added as one.
    private const double NegligibleSlip = 0.01;

    private readonly RayRenderer _renderer = new();
    private readonly Scratch _response = new(), _smeared = new(), _symbols = new();
    private readonly Samples _taps = new(format.SymbolLength);
    private readonly List<Ray> _repeats = [];

    /// <summary>Before the receiver's filter.</summary>
    public Samples Taps => _taps;

    public PreambleLock Lock { get; private set; }

    /// <summary>
    /// What the receiver's carrier loop gets: one value for each symbol of a preamble, from a filter that is matched to its
    /// paths. They last until the next call.
    /// </summary>
    /// <param name="arrival">The preamble's carrier offset.</param>
    /// <param name="power">Its power after the paths, over that of a sample's noise and interference.</param>
    /// <param name="noise">Names the noise.</param>
    /// <param name="phasors">From <see cref="SymbolPhasors"/>.</param>
    public Samples SymbolsOf(in Arrival arrival, double power, RandomKey noise, ReadOnlySpan<Complex> phasors = default)
    {
        var symbols = _symbols.Take(format.PreambleSymbols);
        symbols.I.Fill((float)Math.Sqrt(power * format.SymbolLength));
        symbols.Q.Clear();
        var turn = Math.Tau * arrival.Cfo.Hertz * format.SymbolLength * arrival.RateRatio / HrpFormat.SampleRate.Hertz;
        Rotation.Apply(symbols, UnitCircle.At(arrival.Phase), turn, symbols);
        for (var symbol = 0; symbol < phasors.Length; symbol++)
        {
            symbols[symbol] *= phasors[symbol];
        }

        Noise.Add(symbols, 1, noise);
        return symbols;
    }

    /// <summary>Empties the taps.</summary>
    public void Begin(PreambleLock following)
    {
        Lock = following;
        _taps.Clear();
    }

    /// <summary>Adds those symbols of a frame's preamble that come while the receiver accumulates, be it any frame's.</summary>
    /// <param name="rays">Its paths.</param>
    /// <param name="arrival">Its timing, level and carrier.</param>
    /// <param name="phasors">From <see cref="SymbolPhasors"/>.</param>
    /// <param name="distortion">From <see cref="PreambleConverter"/>.</param>
    /// <returns>How many they are.</returns>
    public int Add(
        ReadOnlySpan<Ray> rays, in Arrival arrival, ReadOnlySpan<Complex> phasors = default, Samples distortion = default)
    {
        var length = format.SymbolLength;
        var tapsPerSymbol = length * arrival.RateRatio / Lock.RateRatio;
        var startTap = Lock.TapOf(arrival.Index);
        var first = (int)Math.Clamp(Math.Ceiling(-startTap / tapsPerSymbol), 0, format.PreambleSymbols);
        var end = (int)Math.Clamp(
            Math.Ceiling(((format.AccumulatedSymbols * length) - startTap) / tapsPerSymbol), first, format.PreambleSymbols);
        if (end == first)
        {
            return 0;
        }

        var middle = arrival.Index + ((first + 0.5) * length * arrival.RateRatio);
        var phase = PhaseOver(arrival, middle);
        var turn = PhaseOver(arrival, middle + (length * arrival.RateRatio)) - phase;
        var slip = tapsPerSymbol - length;
        ListRepeats(end - first, turn, slip, phasors.IsEmpty ? [] : phasors[first..end]);

        var level = arrival.Amplitude * Math.Sqrt((double)length / format.AccumulatedSymbols);
        var (response, centre) = HrpPulse.Through(rays, arrival with { Amplitude = level, Phase = phase }, _renderer, _response);
        var responseTap = startTap + (first * tapsPerSymbol) - centre;
        var mostSlip = (int)Math.Abs(slip * (end - first)) + 1;
        AddRepeated(response, responseTap, mostSlip);
        if (distortion.Length > 0)
        {
            var turned = _response.Take(distortion.Length);
            Rotation.Apply(distortion, level * UnitCircle.At(phase), 0, turned);
            AddRepeated(turned, responseTap, mostSlip);
        }

        return end - first;
    }

    /// <summary>Adds a steady tone that lasts for the whole sum.</summary>
    /// <param name="atZero">Its value at the receiver's sample 0.</param>
    /// <param name="radiansPerSample">Its frequency, before the lock turns it back.</param>
    public void AddTone(Complex atZero, double radiansPerSample)
    {
        var count = format.AccumulatedSymbols;
        var perTap = (radiansPerSample * Lock.RateRatio) - Lock.PhaseAt(Lock.SampleOf(1));
        var perSymbol = perTap * format.SymbolLength;
        var halfway = (radiansPerSample * Lock.Origin) + (perSymbol * (count - 1) / 2);
        var sum = atZero * SumOfTurns(count, perSymbol) * UnitCircle.At(halfway);
        var tone = _smeared.Take(format.SymbolLength);
        tone.I.Fill(1);
        tone.Q.Clear();
        Rotation.Apply(tone, sum, perTap, tone);
        format.Code.Spread(tone, 1 / Math.Sqrt(count * format.Code.Pulses), -1, _taps);
    }

    private double PhaseOver(in Arrival arrival, double sample) =>
        arrival.Phase + (Math.Tau * arrival.Cfo.Hertz * (sample - arrival.Index) / HrpFormat.SampleRate.Hertz)
            - Lock.PhaseAt(sample);

    // Each symbol is a copy of the first, a little later and turned, just as a path would make it.
    private void ListRepeats(int count, double turn, double slip, ReadOnlySpan<Complex> phasors)
    {
        _repeats.Clear();
        var lag = slip / HrpFormat.SampleRate.Hertz;
        if (Math.Abs(slip * count) < NegligibleSlip)
        {
            var halfway = (count - 1) / 2.0;
            var sum = phasors.IsEmpty ? SumOfTurns(count, turn) * UnitCircle.At(turn * halfway) : 0;
            for (var symbol = 0; symbol < phasors.Length; symbol++)
            {
                sum += phasors[symbol] * UnitCircle.At(turn * symbol);
            }

            _repeats.Add(new Ray(lag * halfway, sum));
            return;
        }

        for (var symbol = 0; symbol < count; symbol++)
        {
            _repeats.Add(new Ray(lag * symbol, UnitCircle.At(turn * symbol) * (phasors.IsEmpty ? 1 : phasors[symbol])));
        }
    }

    // Dirichlet's kernel.
    private static double SumOfTurns(int count, double turn) =>
        Math.Sin(turn / 2) is var sine && Math.Abs(sine) > 1e-9 ? Math.Sin(count * turn / 2) / sine : count;

    private void AddRepeated(Samples response, double startTap, int mostSlip)
    {
        var margin = RayRenderer.Ringing + mostSlip;
        var origin = (long)Math.Floor(startTap) - margin;
        var smeared = _smeared.Take(response.Length + (2 * margin) + 1);
        smeared.Clear();
        _renderer.Add(
            response, CollectionsMarshal.AsSpan(_repeats), new Arrival(startTap - origin, HrpFormat.SampleRate), smeared);
        Periodic.Add(smeared, Complex.One, origin, _taps);
    }
}
