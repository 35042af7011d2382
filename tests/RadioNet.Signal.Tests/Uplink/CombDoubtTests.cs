using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Uplink;

namespace RadioNet.Signal.Tests.Uplink;

public class CombDoubtTests
{
    [Theory]
    [InlineData("none", 4)]
    [InlineData("office", 4)]
    [InlineData("tgn-b", 1)]
    [InlineData("tgn-e", 4)]
    public void An_arrival_errs_as_much_as_stated_with_or_without_dense_echoes(string model, int antennas)
    {
        const double Noise = 1e-3;
        var random = RandomKey.FromSeed(2).Open();
        double actual = 0, stated = 0;
        for (var trial = 0; trial < 100; trial++)
        {
            var delay = random.Uniform(1, 3);
            Complex[][] gains = [.. Enumerable.Range(0, antennas).Select(_ => Gains(delay))];
            var found = CombDelay.FirstPath(gains, Noise);
            actual += Math.Pow(Math.IEEERemainder(found.First - delay, 16), 2);
            stated += CombDoubt.MeanSquareError(gains, Noise, found);
        }

        Assert.InRange(Math.Sqrt(actual / stated), 0.5, 1.6);

        Complex[] Gains(double delay)
        {
            var rays = MultipathProfiles.Named(model).Draw(random);
            return [.. Enumerable.Range(0, 13).Select(tone => rays.Aggregate(
                random.ComplexNormal(Noise), (sum, ray) => sum + (ray.Gain * Turn(tone, delay + (ray.DelaySeconds * 30.72e6)))))];
        }
    }

    private static Complex Turn(int tone, double samples) => Complex.FromPolarCoordinates(1, -Math.Tau * tone * samples / 16);
}
