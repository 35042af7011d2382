using System.Numerics;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Uwb;

/// <summary>How fast a preamble's carrier turns.</summary>
/// <param name="RadiansPerSymbol">Within ±π.</param>
/// <param name="Variance">Of that, from the scatter of the symbols about it.</param>
internal readonly record struct CarrierTrack(double RadiansPerSymbol, double Variance)
{
    // Each stage's error must turn the next stage's longer blocks by well under half a cycle.
    private const int Growth = 4;

    /// <summary>
    /// Estimates the turn between neighbouring blocks, for ever longer blocks, and at last between the first and last thirds.
    /// That last step has 8/9 of the information that there is.
    /// </summary>
    /// <param name="symbols">One value for each of at least six preamble symbols. They are left turned back.</param>
    public static CarrierTrack Of(Samples symbols)
    {
        var third = symbols.Length / 3;
        var turn = 0.0;
        for (var block = 1; block <= third; block *= Growth)
        {
            turn += TurnBack(symbols, TurnBetweenBlocks(symbols, block) / block);
        }

        var gap = symbols.Length - third;
        turn += TurnBack(symbols, (Sum(symbols, gap, third) * Complex.Conjugate(Sum(symbols, 0, third))).Phase / gap);

        var steady = (Sum(symbols, 0, symbols.Length) / symbols.Length).Power();
        var scatter = Math.Max(0, (Correlation.Energy(symbols) / symbols.Length) - steady);
        return new CarrierTrack(Math.IEEERemainder(turn, Math.Tau), scatter / (steady * third * gap * gap));
    }

    private static double TurnBack(Samples symbols, double radiansPerSymbol)
    {
        Rotation.Apply(symbols, Complex.One, -radiansPerSymbol, symbols);
        return radiansPerSymbol;
    }

    private static double TurnBetweenBlocks(Samples symbols, int block)
    {
        var products = Complex.Zero;
        var previous = Sum(symbols, 0, block);
        for (var start = block; start + block <= symbols.Length; start += block)
        {
            var next = Sum(symbols, start, block);
            products += next * Complex.Conjugate(previous);
            previous = next;
        }

        return products.Phase;
    }

    private static Complex Sum(Samples symbols, int start, int count)
    {
        var sum = Complex.Zero;
        for (var index = start; index < start + count; index++)
        {
            sum += symbols[index];
        }

        return sum;
    }
}
