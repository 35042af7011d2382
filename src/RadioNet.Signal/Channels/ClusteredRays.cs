using System.Runtime.InteropServices;
using RadioNet.Core;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Channels;

/// <summary>
/// The IEEE 802.15.4a line-of-sight model: Saleh-Valenzuela clusters of Nakagami rays. Times are in nanoseconds, as the
/// committee gives them. A draw's mean powers are scaled to a total of one, so that shadowing is left to the path loss.
/// </summary>
internal sealed class ClusteredRays : MultipathProfile
{
    /// <summary>Rays are dropped this many decay times after the start, 43 dB down.</summary>
    private const double Decays = 10;

    private const int SpreadDraws = 1000;

    private readonly Lazy<Duration> _spread;

    public ClusteredRays() => _spread = new(() =>
    {
        // The scaling of each draw leaves the mean profile with no closed form.
        var random = RandomKey.FromSeed(0).With("delay spread").Open();
        var rays = Enumerable.Range(0, SpreadDraws).SelectMany(_ => Draw(random));
        return SpreadOf(rays.Select(ray => (ray.DelaySeconds, ray.Gain.Power())));
    });

    public required double MeanClusters { get; init; }

    /// <summary>Λ.</summary>
    public required double ClusterRate { get; init; }

    /// <summary>λ1 and λ2, and the probability β that a gap between rays is drawn with the first.</summary>
    public required (double First, double Second, double ShareOfFirst) RayRates { get; init; }

    /// <summary>Γ.</summary>
    public required double ClusterDecay { get; init; }

    /// <summary>γ0.</summary>
    public required double RayDecay { get; init; }

    public required double ClusterShadowingDb { get; init; }

    /// <summary>
    /// The normal law of the Nakagami factor's natural logarithm. It is not in decibels: the model's MATLAB program,
    /// uwb_sv_model_ct_15_4a.m of September 2004, passes these constants to lognrnd as they are.
    /// </summary>
    public required (double Mean, double Deviation) LogNakagami { get; init; }

    public override Duration RmsSpread => _spread.Value;

    public override Duration LongestDelay => Duration.FromNanoseconds(Decays * ClusterDecay);

    public override bool HasDirectPath => false;

    public override void Draw(RandomSource random, List<Ray> rays)
    {
        rays.Clear();
        double total = 0, start = 0, horizon = Decays * ClusterDecay;
        for (var clusters = Math.Max(1, Poisson(random, MeanClusters)); clusters > 0 && start < horizon; clusters--)
        {
            var clusterPower = Math.Exp(-start / ClusterDecay) * new Decibels(ClusterShadowingDb * random.Normal()).Ratio;
            for (var lag = 0.0; lag < Decays * RayDecay && start + lag < horizon; lag += NextGap(random))
            {
                var power = clusterPower * Math.Exp(-lag / RayDecay);
                var m = Math.Max(0.5, Math.Exp(LogNakagami.Mean + (LogNakagami.Deviation * random.Normal())));
                rays.Add(new Ray((start + lag) * 1e-9, random.Phasor() * Math.Sqrt(power * Gamma(random, m) / m)));
                total += power;
            }

            start += random.Exponential() / ClusterRate;
        }

        foreach (ref var ray in CollectionsMarshal.AsSpan(rays))
        {
            ray = ray with { Gain = ray.Gain / Math.Sqrt(total) };
        }
    }

    private static int Poisson(RandomSource random, double mean)
    {
        var count = 0;
        for (var elapsed = random.Exponential(); elapsed < mean; elapsed += random.Exponential())
        {
            count++;
        }

        return count;
    }

    /// <summary>Marsaglia and Tsang 2000.</summary>
    private static double Gamma(RandomSource random, double shape)
    {
        if (shape < 1)
        {
            return Gamma(random, shape + 1) * Math.Exp(-random.Exponential() / shape);
        }

        var d = shape - (1.0 / 3);
        while (true)
        {
            var x = random.Normal();
            var root = 1 + (x / Math.Sqrt(9 * d));
            var v = root * root * root;
            if (v > 0 && -random.Exponential() < (x * x / 2) + (d * (1 - v + Math.Log(v))))
            {
                return d * v;
            }
        }
    }

    private double NextGap(RandomSource random) =>
        random.Exponential() / (random.Uniform() < RayRates.ShareOfFirst ? RayRates.First : RayRates.Second);
}
