using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Impairments;

/// <summary>An ideal gain control: it has settled on the loudest signal in some samples, and holds for all of them.</summary>
internal static class GainControl
{
    private const int Block = 64;

    // Blocks more than 6 dB below the loudest are the pauses around it.
    private const double PauseShare = 0.25;

    /// <summary>The mean power of the samples, without the pauses.</summary>
    public static double LevelOf(Samples samples)
    {
        var blocks = Math.Max(1, samples.Length / Block);
        var loudest = 0.0;
        for (var block = 0; block < blocks; block++)
        {
            loudest = Math.Max(loudest, PowerOf(samples, block, blocks));
        }

        var sum = 0.0;
        var count = 0;
        for (var block = 0; block < blocks; block++)
        {
            if (PowerOf(samples, block, blocks) is var power && power >= PauseShare * loudest)
            {
                sum += power;
                count++;
            }
        }

        return sum / count;
    }

    // The last block takes in the remainder.
    private static double PowerOf(Samples samples, int block, int blocks)
    {
        var length = block == blocks - 1 ? samples.Length - (block * Block) : Block;
        return Correlation.Energy(samples.Slice(block * Block, length)) / length;
    }
}
