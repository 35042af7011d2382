namespace RadioNet.Signal.Positioning;

/// <summary>A few parameters need no more than a sample of a long walk.</summary>
internal static class EvenSample
{
    /// <summary>At most so many of the items, evenly spaced.</summary>
    public static T[] Of<T>(T[] items, int most)
    {
        var count = Math.Min(items.Length, most);
        return [.. Enumerable.Range(0, count).Select(i => items[(long)i * items.Length / count])];
    }
}
