using System.Runtime.CompilerServices;

namespace RadioNet.Signal.Kernels;

/// <summary>Working storage that grows to the largest request and is then reused.</summary>
internal sealed class Scratch
{
    private Samples _storage;

    /// <summary>Room for some samples. What it holds is left over from earlier calls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Samples Take(int length)
    {
        if (_storage.Length < length)
        {
            _storage = Samples.Aligned(Math.Max(length, 2 * _storage.Length));
        }

        return _storage.Slice(0, length);
    }

    /// <summary>A copy of a stretch that may overhang either end of its source, with zeros where it does.</summary>
    public Samples Excerpt(in Samples source, int start, int length)
    {
        var excerpt = Take(length);
        int first = Math.Max(start, 0), end = Math.Min(start + length, source.Length);
        if (end <= first)
        {
            excerpt.Clear();
            return excerpt;
        }

        excerpt.Slice(0, first - start).Clear();
        source.Slice(first, end - first).CopyTo(excerpt.Slice(first - start, end - first));
        excerpt.Slice(end - start, start + length - end).Clear();
        return excerpt;
    }
}
