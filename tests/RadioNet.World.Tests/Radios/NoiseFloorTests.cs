using RadioNet.Core;
using RadioNet.Signal;
using RadioNet.Signal.Kernels;
using RadioNet.World.Radios;

namespace RadioNet.World.Tests.Radios;

public class NoiseFloorTests
{
    private const int Part = 10_001;

    [Fact]
    public void Distant_frames_add_their_powers_while_they_last_and_not_in_the_next_window()
    {
        var floor = new NoiseFloor();
        floor.Reset(4 * Part);
        floor.Raise((Part, 2 * Part), 3);
        floor.Raise((2 * Part, 2 * Part), 0.5);
        AssertPowers(floor, [1, 4, 4.5, 1.5]);

        floor.Reset(2 * Part);
        floor.Raise((0, Part), 1);
        AssertPowers(floor, [2, 1]);
    }

    // The mean of 10,001 powers has a standard error of 1%.
    private static void AssertPowers(NoiseFloor floor, double[] expected)
    {
        var window = new Samples(expected.Length * Part);
        floor.AddTo(window, RandomKey.FromSeed(1));
        Assert.All(expected, (power, part) =>
            Assert.Equal(power, Correlation.Energy(window.Slice(part * Part, Part)) / Part, 0.04 * power));
    }
}
