using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Oqpsk;

/// <summary>
/// Correlates one symbol's chips with all sixteen sequences, knowing nothing of the carrier's phase. Two senders' carriers
/// beat, and their sum changes sign at each null, which would wipe out a correlation over the whole symbol. So a score is the
/// power of the four quarters' correlations, plus their products with less weight the farther apart they are.
/// </summary>
internal sealed class Despreader
{
    private const int QuarterChips = Chips.PerSymbol / 4;

    /// <summary>How far the carrier is trusted to hold from a quarter to the next, and to the one after.</summary>
    private const float NextCoherence = 0.7f, SecondCoherence = 0.3f;

    /// <summary>For each chip, its sign in symbols 0 to 7.</summary>
    private static readonly Vector256<float>[] Signs =
    [
        .. from chip in Enumerable.Range(0, Chips.PerSymbol)
           let signs = Enumerable.Range(0, ComplexLanes.Count).Select(symbol => (float)Chips.Sign(symbol, chip))
           select Vector256.Create([.. signs]),
    ];

    private readonly Samples _sums = new(Chips.SymbolCount), _quarters = Samples.Aligned(4 * Chips.SymbolCount);
    private readonly float[] _powers = new float[Chips.SymbolCount], _scores = new float[Chips.SymbolCount];

    /// <summary>The squared magnitude of each sequence's correlation over the whole symbol.</summary>
    public ReadOnlySpan<float> Powers => _powers;

    /// <summary>How well each sequence fits, if the carrier may beat.</summary>
    public ReadOnlySpan<float> Scores => _scores;

    /// <summary>The symbol with the highest score.</summary>
    public int Best
    {
        get
        {
            Vector256<float> low = Vector256.Create(_scores), high = Vector256.Create(_scores, ComplexLanes.Count);
            var most = Highest(low, high);

            // Scores that are not numbers equal nothing, and give symbol 0.
            return int.TrailingZeroCount(BitsOf(Vector256.Equals(low, most), Vector256.Equals(high, most))) % Chips.SymbolCount;
        }
    }

    /// <summary>The sum of <see cref="Powers"/> over all sequences but one.</summary>
    public double PowerBeside(int symbol)
    {
        var index = Vector256<int>.Indices - Vector256.Create(symbol);
        var low = Vector256.AndNot(Vector256.Create(_powers), Vector256.IsZero(index).AsSingle());
        index += Vector256.Create(ComplexLanes.Count);
        var high = Vector256.AndNot(Vector256.Create(_powers, ComplexLanes.Count), Vector256.IsZero(index).AsSingle());
        return Vector256.Sum(low + high);
    }

    /// <summary>One sequence's correlation over the whole symbol.</summary>
    public Complex Sum(int symbol) => _sums[symbol];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Correlate(ChipFilter filter, int start)
    {
        var chips = filter.Symbol(start).Lanes(0, filter.SymbolLength);
        var quarters = _quarters.Lanes(0, _quarters.Length);
        nint stride = filter.SamplesPerChip;
        for (var quarter = 0; quarter < 4; quarter++, chips = chips.From(QuarterChips * stride))
        {
            var signs = Signs.AsSpan(quarter * QuarterChips, QuarterChips);
            var even = (chips.Repeat(0) * signs[0])
                .Plus(chips.Repeat(2 * stride), signs[2])
                .Plus(chips.Repeat(4 * stride), signs[4])
                .Plus(chips.Repeat(6 * stride), signs[6]);
            var odd = (chips.Repeat(stride) * signs[1])
                .Plus(chips.Repeat(3 * stride), signs[3])
                .Plus(chips.Repeat(5 * stride), signs[5])
                .Plus(chips.Repeat(7 * stride), signs[7]);

            // The odd chips are on Q, so they are turned back by j; symbols 8 to 15 have them inverted.
            quarters[quarter * Chips.SymbolCount] = even.MinusJ(odd);
            quarters[(quarter * Chips.SymbolCount) + ComplexLanes.Count] = even.PlusJ(odd);
        }

        Combine(quarters, 0);
        Combine(quarters, ComplexLanes.Count);
    }

    /// <summary>A bit for each sequence whose power is above a share of the highest.</summary>
    public int Stronger(float share)
    {
        Vector256<float> low = Vector256.Create(_powers), high = Vector256.Create(_powers, ComplexLanes.Count);
        var least = Highest(low, high) * share;
        return BitsOf(Vector256.GreaterThan(low, least), Vector256.GreaterThan(high, least));
    }

    /// <summary>The highest of sixteen values, in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Highest(Vector256<float> low, Vector256<float> high)
    {
        var most = Vector256.MaxNative(low, high);
        most = Vector256.MaxNative(most, Vector256.Shuffle(most, Vector256.Create(4, 5, 6, 7, 0, 1, 2, 3)));
        most = Vector256.MaxNative(most, Vector256.Shuffle(most, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)));
        return Vector256.MaxNative(most, Vector256.Shuffle(most, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BitsOf(Vector256<float> low, Vector256<float> high) =>
        (int)(low.ExtractMostSignificantBits() | (high.ExtractMostSignificantBits() << ComplexLanes.Count));

    /// <summary>The real part of a · conj(b).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Agreement(ComplexLanes a, ComplexLanes b) => Vector256.FusedMultiplyAdd(a.I, b.I, a.Q * b.Q);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(SampleLanes quarters, int firstSymbol)
    {
        const int Row = Chips.SymbolCount;
        ComplexLanes a = quarters[firstSymbol], b = quarters[firstSymbol + Row];
        ComplexLanes c = quarters[firstSymbol + (2 * Row)], d = quarters[firstSymbol + (3 * Row)];
        var sum = a + b + c + d;
        var score = a.Power() + b.Power() + c.Power() + d.Power()
            + (2 * NextCoherence * (Agreement(a, b) + Agreement(b, c) + Agreement(c, d)))
            + (2 * SecondCoherence * (Agreement(a, c) + Agreement(b, d)));
        _sums.Lanes(0, Row)[firstSymbol] = sum;
        sum.Power().CopyTo(_powers, firstSymbol);
        score.CopyTo(_scores, firstSymbol);
    }
}
