namespace RadioNet.World.SharedMedium;

/// <summary>What is on the air, filed so that finding what an airing may disturb costs the same in any network.</summary>
internal interface IAirings
{
    /// <param name="airing">One that begins.</param>
    /// <param name="near">Empty. It gets, once each, those on the air that may disturb it or be disturbed by it.</param>
    void Add(Airing airing, List<Airing> near);

    /// <summary>Puts its overlaps in an order that no border changes, because the samples depend on that order.</summary>
    void SortOverlaps(Airing airing);

    void Remove(Airing airing);
}
