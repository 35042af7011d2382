using System.Numerics;
using RadioNet.Core;
using RadioNet.World.Clocks;

namespace RadioNet.World.Tests.Clocks;

public class KnotsTests
{
    [Fact]
    public void Kept_draws_are_those_of_the_keys_whatever_was_read_before()
    {
        var random = RandomKey.FromSeed(1).Open();
        var position = 1UL << 61;
        for (var read = 0; read < 2000; read++)
        {
            // Both clocks share a place among those kept, and the steps are of every size.
            var clock = new RandomKey(random.Below(8) == 0 ? 0 : 1UL << 40);
            position ^= random.NextBits() >> random.Below(64);

            var draws = Knots.Around(clock, position);

            for (var shift = Knots.FinestOctave; shift <= Knots.CoarsestOctave; shift++)
            {
                var expected = Enumerable.Range(0, 4).Select(knot => Draw(clock, shift, (position >> shift) + (ulong)knot));
                Assert.Equal(expected, BitConverter.GetBytes(draws[Knots.CoarsestOctave - shift]));
            }
        }
    }

    private static byte Draw(RandomKey clock, int shift, ulong knot) =>
        (byte)BitOperations.PopCount(RandomKey.Mix(clock.Bits + (((knot * 64) + (ulong)shift) * RandomKey.GoldenGamma)));
}
