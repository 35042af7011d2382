using RadioNet.Core;

namespace RadioNet.Results.Coverage;

internal static class Shuffling
{
    /// <summary>The numbers from zero to one less than a count, in a random order.</summary>
    public static int[] Permutation(this RandomSource random, int count) =>
        [.. Enumerable.Range(0, count).OrderBy(_ => random.NextBits())];
}
