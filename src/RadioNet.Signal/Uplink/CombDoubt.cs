using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.FirstPath;
using RadioNet.Signal.Kernels;
using static RadioNet.Signal.Uplink.UplinkPreamble;

namespace RadioNet.Signal.Uplink;

/// <summary>
/// The error to expect of a first path from <see cref="CombDelay"/>. Its bound holds if the few paths found are all that there
/// are. But they may only be the nearest that a few paths come to dense echoes, so they are weighed against every
/// <see cref="EchoLaw"/> by how well each explains the gains.
/// </summary>
internal static class CombDoubt
{
    /// <summary>In nats: what it costs to single out a path's power to within 5 dB of a range of 30.</summary>
    private const double CostOfPower = 1.8;

    /// <summary>By the number of tones. A comb averages all its blocks, so its gains are far cleaner than a frame's.</summary>
    private static readonly ToneSet[] Combs = [.. Enumerable.Range(0, DelayPeriod + 1).Select(tones =>
        new ToneSet([.. Enumerable.Range(0, Math.Max(1, tones))], DelayPeriod, -DelayPeriod / 2, new Decibels(50)))];

    /// <summary>In samples squared.</summary>
    /// <param name="gains">By antenna and tone.</param>
    /// <param name="noiseVariance">Of each gain.</param>
    /// <param name="found">The paths in them.</param>
    public static double MeanSquareError(Complex[][] gains, double noiseVariance, CombPaths found)
    {
        var tones = gains[0].Length;
        var likelihood = new EchoLikelihood(Combs[tones]);
        var turnBack = Steering(-found.First, tones);
        likelihood.Take([.. gains.SelectMany(branch => branch.Zip(turnBack, Complex.Multiply))], noiseVariance);

        var evidence = EvidenceFor(found, [.. likelihood.Look.ToArray().Chunk(tones)]);
        var posterior = new DelayPosterior(evidence, Mean: 0, found.Variance, Misfit: 0);
        foreach (var law in EchoLaw.All)
        {
            posterior = posterior.Or(likelihood.Under(law), -Math.Log(EchoLaw.All.Count));
        }

        return posterior.MeanSquareErrorOf(0);
    }

    /// <summary>
    /// The log-likelihood of Rayleigh paths in noise of variance one, less what it costs to have fitted their delays and powers.
    /// </summary>
    private static double EvidenceFor(CombPaths found, Complex[][] look)
    {
        var tones = look[0].Length;
        var snr = look.Average(branch => ComplexVector.Energy(branch)) / tones;
        var paths = Array.ConvertAll(found.Paths, path => Steering(path.Delay - found.First, tones));
        var powers = Array.ConvertAll(found.Paths, path => 1 + (path.Share * snr));
        var solver = new HermitianSolver(
            paths.Length, (a, b) => ComplexVector.Inner(paths[a], paths[b]) + (a == b ? 1 / powers[a] : 0));
        var evidence = -look.Length * (solver.LogDeterminant + powers.Sum(Math.Log));
        foreach (var branch in look)
        {
            var projections = Array.ConvertAll(paths, path => ComplexVector.Inner(path, branch));
            Complex[] amplitudes = [.. projections];
            solver.Solve(amplitudes);
            evidence += ComplexVector.Inner(projections, amplitudes).Real - ComplexVector.Energy(branch);
        }

        // The paths could have been found in any order, so the n-th has n places in the period to choose from.
        return evidence + found.Paths.Select((path, index) =>
            Math.Log(Math.Min(1, (index + 1) * Math.Sqrt(Math.Tau * path.Variance) / DelayPeriod)) - CostOfPower).Sum();
    }

    private static Complex[] Steering(double delay, int tones) =>
        [.. Enumerable.Range(0, tones).Select(tone => UnitCircle.At(-Math.Tau * tone * delay / DelayPeriod))];
}
