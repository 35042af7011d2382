using System.Numerics;
using System.Runtime.CompilerServices;
using RadioNet.Core;

namespace RadioNet.World.Clocks;

/// <summary>
/// The keyed draws of a clock's <see cref="Wander"/>: in each octave, those of the four knots around a position.
/// </summary>
/// <remarks>
/// A clock is read many times within a millisecond, over which only its finest octaves pass a knot. So each thread keeps the
/// draws of the clocks that it read last. They are the same whether kept or drawn again.
/// </remarks>
internal struct Knots
{
    // Knots lie 2^26 ps (67 µs) to 2^62 ps (53 days) apart.
    public const int FinestOctave = 26;
    public const int CoarsestOctave = 62;

    /// <summary>The octaves, rounded up to whole vectors.</summary>
    public const int Places = 40;

    private const int ClocksKept = 256;

    [ThreadStatic]
    private static Knots[]? _ofThread;

    private RandomKey _clock;
    private ulong _position;
    private bool _isDrawn;
    private Octaves _draws;

    /// <summary>
    /// For each octave from the coarsest, four draws of mean 32, a byte each and the earliest lowest. They last until this
    /// thread's next call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ReadOnlySpan<int> Around(RandomKey clock, ulong position)
    {
        ref var kept = ref (_ofThread ??= new Knots[ClocksKept])[clock.Bits % ClocksKept];
        var coarsestChanged = kept._isDrawn && kept._clock == clock
            ? Math.Min(CoarsestOctave, BitOperations.Log2(position ^ kept._position))
            : CoarsestOctave;
        Span<int> draws = kept._draws;
        for (var shift = coarsestChanged; shift >= FinestOctave; shift--)
        {
            var knot = clock.Bits + ((((position >> shift) << 6) + (ulong)shift) * RandomKey.GoldenGamma);
            draws[CoarsestOctave - shift] = Draw(knot, 0) | (Draw(knot, 1) << 8) | (Draw(knot, 2) << 16) | (Draw(knot, 3) << 24);
        }

        kept._clock = clock;
        kept._position = position;
        kept._isDrawn = true;
        return draws;
    }

    // Counting 64 random bits gives a binomial of deviation 4, and a sum over knots and octaves of those is Gaussian.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Draw(ulong firstKnot, ulong index) =>
        BitOperations.PopCount(RandomKey.Mix(firstKnot + (index * 64 * RandomKey.GoldenGamma)));

    [InlineArray(Places)]
    private struct Octaves
    {
        private int _first;
    }
}
