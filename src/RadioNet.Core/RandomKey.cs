using System.Runtime.CompilerServices;

namespace RadioNet.Core;

/// <summary>
/// Names a random stream by seed, purpose, entity and index, so that no draw depends on which draws came before it or on
/// which thread or node makes it: <c>RandomKey.FromSeed(1).With("noise").With(radio).With(frame).Open()</c>.
/// </summary>
/// <param name="Bits">The hash of everything that names the stream.</param>
public readonly record struct RandomKey(ulong Bits)
{
    internal const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    /// <summary>The key from which all of a run's keys derive.</summary>
    public static RandomKey FromSeed(long seed) => new RandomKey(0).With(seed);

    /// <summary>An independent key for an entity or an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RandomKey With(long index) => new(Mix(Mix(Bits + GoldenGamma) + ((ulong)index * GoldenGamma)));

    /// <summary>An independent key for a purpose.</summary>
    public RandomKey With(string purpose)
    {
        // FNV-1a, because string.GetHashCode differs between processes.
        var hash = 0xCBF29CE484222325;
        foreach (var letter in purpose)
        {
            hash = (hash ^ letter) * 0x100000001B3;
        }

        return With((long)hash);
    }

    /// <summary>The stream of this key, from its first draw.</summary>
    public RandomSource Open() => new(this);

    /// <summary>The output function of SplitMix64 (Steele, Lea and Flood 2014).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
