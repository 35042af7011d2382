using System.Numerics;
using RadioNet.Signal.Kernels;
using static RadioNet.Signal.Uplink.UplinkPreamble;

namespace RadioNet.Signal.Uplink;

/// <summary>A user's first path from the gains of its comb on several antennas, in samples and modulo 16.</summary>
internal static class CombDelay
{
    public const int MostPaths = 8;

    /// <summary>An eigenvalue counts as a path above this multiple of the noise.</summary>
    private const double NoiseMargin = 4;

    /// <summary>ESPRIT's false roots are weak, so a path below this share of the total power, -17 dB, is passed over.</summary>
    private const double WeakestShare = 0.02;

    public static CombPaths FirstPath(Complex[][] gains, double noiseVariance)
    {
        var tones = gains[0].Length;
        var size = tones - (tones / 4);
        var covariance = new ToneCovariance(gains, size);
        var order = Math.Clamp(
            covariance.Eigenvalues.Count(value => value > NoiseMargin * noiseVariance), 1, Math.Min(MostPaths, size - 2));
        var turns = covariance.Esprit(order);
        var paths = Array.ConvertAll(turns, turn => gains[0].Select((_, q) => UnitCircle.At(turn * q)).ToArray());
        var gram = HermitianSolver.OfGram(paths);
        var amplitudes = Array.ConvertAll(gains, branch => Fit(paths, gram, branch));
        double[] powers = [.. turns.Select((_, path) => amplitudes.Average(branch => branch[path].Power()))];
        var total = gains.Average(branch => ComplexVector.Energy(branch)) / tones;
        var gate = Math.Min(WeakestShare * total, powers.Max());

        var meanTurn = gains.Select(branch => ComplexVector.Inner(branch.AsSpan(..^1), branch.AsSpan(1))).Aggregate(Complex.Add)
            .Phase;
        var centroid = Delay(meanTurn, earliest: -2);
        var delays = Array.ConvertAll(turns, turn => Delay(turn, earliest: centroid - 4));
        var first = Enumerable.Range(0, turns.Length).Where(path => powers[path] >= gate).MinBy(path => delays[path]);

        var information = Information(paths, gram, amplitudes);
        return new CombPaths(
            delays[first],
            centroid,
            BoundOf(first),
            [.. delays.Select((delay, path) => (delay, powers[path] / total, BoundOf(path)))]);

        // However little the paths tell, a delay lies within one period.
        double BoundOf(int path) =>
            double.MinNumber(noiseVariance / 2 * information.InverseDiagonal(path), DelayPeriod * DelayPeriod / 12.0);
    }

    /// <summary>The delay that turns the phase by an angle from tone to tone, in the period that begins at an earliest.</summary>
    public static double Delay(double turn, double earliest)
    {
        var delay = -turn * DelayPeriod / Math.Tau;
        return delay - (DelayPeriod * Math.Floor((delay - earliest) / DelayPeriod));
    }

    private static Complex[] Fit(Complex[][] paths, HermitianSolver gram, Complex[] values)
    {
        var amplitudes = Array.ConvertAll(paths, path => ComplexVector.Inner(path, values));
        gram.Solve(amplitudes);
        return amplitudes;
    }

    /// <summary>
    /// Fisher's information on the delays, with every amplitude on every antenna unknown, for noise of variance two.
    /// </summary>
    private static HermitianSolver Information(Complex[][] paths, HermitianSolver gram, Complex[][] amplitudes)
    {
        var slopes = Array.ConvertAll(paths, path => path.Select((value, q) => value * q * Math.Tau / DelayPeriod).ToArray());
        foreach (var slope in slopes)
        {
            foreach (var (path, share) in paths.Zip(Fit(paths, gram, slope)))
            {
                ComplexVector.AddScaled(slope, path, -share);
            }
        }

        return new HermitianSolver(paths.Length, (a, b) =>
            amplitudes.Sum(branch =>
                (Complex.Conjugate(branch[a]) * branch[b] * ComplexVector.Inner(slopes[a], slopes[b])).Real));
    }
}
