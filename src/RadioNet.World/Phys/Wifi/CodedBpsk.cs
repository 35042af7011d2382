using MathNet.Numerics;

namespace RadioNet.World.Phys.Wifi;

/// <summary>
/// The error curve of BPSK under the rate-1/2, constraint-length-7 code, by the union bound on hard-decision decoding (Pei and
/// Henderson 2010).
/// </summary>
internal static class CodedBpsk
{
    // At an SINR of 10 the bound is 1e-22 a bit, which no run can tell from zero.
    private const double CertainSinr = 10;

    private const int FreeDistance = 10;

    // Bit errors summed over the code's paths of distance 10, 12, 14 and so on.
    private static ReadOnlySpan<double> DistanceSpectrum => [36, 211, 1404, 11633, 77433, 502690, 3322763, 21292910, 134365911];

    /// <summary>The chance that so many bits are all right, at a given SINR of each coded bit.</summary>
    public static double Survival(double bits, double sinr) => sinr < CertainSinr ? Math.Pow(1 - BitErrorRate(sinr), bits) : 1;

    private static double BitErrorRate(double sinr)
    {
        var uncoded = SpecialFunctions.Erfc(Math.Sqrt(sinr)) / 2;
        var bhattacharyyaSquared = 4 * uncoded * (1 - uncoded);
        var sum = 0.0;
        var term = 1.0;
        for (var distance = 0; distance < FreeDistance; distance += 2)
        {
            term *= bhattacharyyaSquared;
        }

        foreach (var errors in DistanceSpectrum)
        {
            sum += errors * term;
            term *= bhattacharyyaSquared;
        }

        return Math.Min(1, sum / 2);
    }
}
