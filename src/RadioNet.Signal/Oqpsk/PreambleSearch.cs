using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Oqpsk;

/// <summary>
/// Searches a window of eight symbols for preambles, over time and carrier offset. The preamble repeats, so the window's
/// symbols add up once the carrier's turn from one to the next is undone. That gives the offset but for whole turns, and leaves
/// one symbol to correlate for each of nine of those, in place of eight symbols for each of 144 offsets.
/// </summary>
internal sealed class PreambleSearch(int samplesPerChip)
{
    /// <summary>At any sample rate, a symbol is first summed into this many cells.</summary>
    private const int Cells = CellsPerChip * Chips.PerSymbol;
    private const int CellsPerChip = 2;
    private const int Symbols = OqpskFrame.PreambleSymbols;

    /// <summary>The fractions of a turn that are tried. One that falls between two of them loses 0.9 dB.</summary>
    private const int Fractions = 16;

    /// <summary>With the fraction, this reaches ±281 kHz.</summary>
    private const int MostTurns = 4;

    /// <summary>A fold's energy over the mean of all. Noise gives 1 ± 0.125, and the weakest frame of any use 1.8.</summary>
    private const double LeastGain = 1.25;

    /// <summary>A track's least power, over the strongest's. It is above the sidelobes of the sequence.</summary>
    private const float LeastShare = 0.25f;
    private const int TracksPerFold = 3;

    private static readonly ComplexLanes[] Phasors =
        [.. Enumerable.Range(0, Symbols).Select(n => ComplexLanes.Repeat(UnitCircle.At(-Math.Tau * n / Fractions)))];

    /// <summary>Those of filters matched to symbol 0, with each whole number of turns from the lowest.</summary>
    private static readonly Samples[] Responses = [.. Enumerable.Range(-MostTurns, (2 * MostTurns) + 1).Select(ResponseOf)];

    private readonly Scratch _excerpt = new();
    private readonly Fourier64 _fourier = new();
    private readonly Samples _cells = new(Symbols * Cells), _folds = Samples.Aligned(Fractions * Cells);
    private readonly Samples _columns = Samples.Aligned(2 * Fractions * ComplexLanes.Count);
    private readonly Samples _spectrum = Samples.Aligned(Cells), _correlations = Samples.Aligned(Responses.Length * Cells);
    private readonly double[] _energies = new double[Fractions];
    private readonly float[] _powers = new float[Responses.Length * Cells];
    private readonly PreambleTrack[] _tracks = new PreambleTrack[TracksPerFold * Fractions / 2];

    /// <summary>The tracks in the window from an index on. They last until the next call.</summary>
    public ReadOnlySpan<PreambleTrack> Tracks(Samples samples, int window)
    {
        var meanEnergy = Fold(CellsOf(_excerpt.Excerpt(samples, window, Symbols * Chips.PerSymbol * samplesPerChip)));
        var count = 0;
        var strongest = 0f;
        for (var fold = 0; fold < Fractions; fold++)
        {
            double before = _energies[(fold + Fractions - 1) % Fractions], after = _energies[(fold + 1) % Fractions];
            var energy = _energies[fold];
            if (!(energy > LeastGain * meanEnergy && energy > before && energy >= after))
            {
                continue;
            }

            var fraction = (fold + (0.5 * (before - after) / (before - (2 * energy) + after))) / Fractions;
            fraction -= Math.Round(fraction);
            Correlate(_folds.Slice(fold * Cells, Cells), fraction);
            for (var taken = 0; taken < TracksPerFold; taken++)
            {
                var (row, cell, power) = TakePeak();
                if (!(power > LeastShare * strongest))
                {
                    break;
                }

                strongest = Math.Max(strongest, power);
                _tracks[count++] = new(window + (cell * samplesPerChip / 2), row - MostTurns + fraction, power);
            }
        }

        var kept = 0;
        foreach (var track in _tracks.AsSpan(0, count))
        {
            if (track.Power > LeastShare * strongest)
            {
                _tracks[kept++] = track;
            }
        }

        return _tracks.AsSpan(0, kept);
    }

    private static Samples ResponseOf(int turns)
    {
        var symbol = Chips.Impulses(0, CellsPerChip).ToArray();
        var pulse = Chips.Pulse(CellsPerChip);
        var taps = new Complex[Cells];
        for (var m = 0; m < Cells; m++)
        {
            for (var t = 0; t < pulse.Length; t++)
            {
                taps[(m + t) % Cells] += Complex.Conjugate(symbol[m] * UnitCircle.At(Math.Tau * turns * m / Cells)) * pulse[t];
            }
        }

        var response = Samples.Aligned(Cells);
        BlockFilter.ResponseOf(Samples.From(taps), new Fourier64(), response);
        return response;
    }

    private Samples CellsOf(Samples window)
    {
        if (window.Length == _cells.Length)
        {
            return window;
        }

        _cells.Clear();
        Span<float> fromI = window.I, fromQ = window.Q, toI = _cells.I, toQ = _cells.Q;
        for (var m = 0; m < fromI.Length; m++)
        {
            // To the nearest cell, so that the cells are not late. The last half cell joins the first, as in the fold.
            var cell = ((2 * m) + ((samplesPerChip - 1) / 2)) / samplesPerChip % toI.Length;
            toI[cell] += fromI[m];
            toQ[cell] += fromQ[m];
        }

        return _cells;
    }

    /// <summary>Adds up the symbols for each fraction of a turn, and returns the mean energy of these folds.</summary>
    /// <remarks>The even folds are a transform over the symbols. So are the odd ones, after a turn of one fraction.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Fold(Samples window)
    {
        const int Lanes = ComplexLanes.Count, Both = Fractions * Lanes;
        SampleLanes cells = window.Lanes(0, Symbols * Cells), folds = _folds.Lanes(0, Fractions * Cells);
        SampleLanes columns = _columns.Lanes(0, Both), sums = _columns.Lanes(Both, Both);
        for (nint cell = 0; cell < Cells; cell += Lanes)
        {
            for (var symbol = 0; symbol < Symbols; symbol++)
            {
                var values = cells[(symbol * Cells) + cell];
                columns[symbol * Lanes] = values;
                columns[(Symbols + symbol) * Lanes] = values * Phasors[symbol];
            }

            Fourier64.TransformColumns(columns, sums);
            Fourier64.TransformColumns(columns.From(Symbols * Lanes), sums.From(Symbols * Lanes));
            for (nint row = 0; row < Symbols; row++)
            {
                folds[(2 * row * Cells) + cell] = sums[row * Lanes];
                folds[(((2 * row) + 1) * Cells) + cell] = sums[(Symbols + row) * Lanes];
            }
        }

        var total = 0.0;
        for (var fold = 0; fold < Fractions; fold++)
        {
            _energies[fold] = Correlation.Energy(_folds.Slice(fold * Cells, Cells));
            total += _energies[fold];
        }

        return total / Fractions;
    }

    /// <summary>The circular correlation of a fold with each template, through the filter matched to a chip's pulse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correlate(Samples fold, double fraction)
    {
        Rotation.Apply(fold, Complex.One, -Math.Tau * fraction / Cells, _spectrum);
        SampleLanes spectrum = _spectrum.Lanes(0, Cells), correlations = _correlations.Lanes(0, _powers.Length);
        _fourier.Forward(spectrum, spectrum);
        for (var row = 0; row < Responses.Length; row++)
        {
            SampleLanes response = Responses[row].Lanes(0, Cells), product = correlations.From(row * Cells);
            for (nint k = 0; k < Cells; k += ComplexLanes.Count)
            {
                product[k] = spectrum[k] * response[k];
            }
        }

        _fourier.Inverse(correlations, Cells, correlations, Cells, Responses.Length);
        var powers = MemoryMarshal.Cast<float, Vector256<float>>(_powers.AsSpan());
        for (var k = 0; k < powers.Length; k++)
        {
            powers[k] = correlations[k * ComplexLanes.Count].Power();
        }
    }

    /// <summary>The highest correlation, which is then erased with its flanks of a chip.</summary>
    private (int Row, int Cell, float Power) TakePeak()
    {
        var highest = Vector256<float>.Zero;
        foreach (var powers in MemoryMarshal.Cast<float, Vector256<float>>(_powers))
        {
            highest = Vector256.MaxNative(highest, powers);
        }

        var power = 0f;
        for (var lane = 0; lane < ComplexLanes.Count; lane++)
        {
            power = Math.Max(power, highest[lane]);
        }

        // As whole numbers, which the library searches in lanes.
        var bits = BitConverter.SingleToInt32Bits(power);
        var (row, cell) = Math.DivRem(Math.Max(0, MemoryMarshal.Cast<float, int>(_powers).IndexOf(bits)), Cells);
        for (var flank = -2; flank <= 2; flank++)
        {
            _powers[(row * Cells) + ((cell + flank + Cells) % Cells)] = 0;
        }

        return (row, cell, power);
    }
}
