namespace RadioNet.Protocols.Sync.Trees;

/// <summary>What one exchange told of a neighbour that is nearer the root.</summary>
/// <param name="Sender">The neighbour.</param>
/// <param name="Offer">Its network time.</param>
/// <param name="Sample">The link to it.</param>
internal readonly record struct UpstreamReading(RadioAddress Sender, TimeOffer Offer, LinkSample Sample);

/// <summary>Where a radio in a tree takes its network time from: the parent alone, or other neighbours as well.</summary>
internal interface IUpstream
{
    /// <summary>Null until the radio has had a parent.</summary>
    UpstreamLink? ParentLink { get; }

    /// <summary>The radio's network time, while it has a parent.</summary>
    TimeEstimate Estimate { get; }

    /// <summary>Whether it asks other neighbours than the parent.</summary>
    bool UsesSideLinks { get; }

    /// <summary>Takes in an exchange with the parent, old or new. False if the link should be measured again at once.</summary>
    bool TryFollow(in UpstreamReading parent);

    /// <summary>The parent has brought a new round, and the medium has room for more exchanges.</summary>
    void OnRoomInRound();
}

/// <summary>What an <see cref="IUpstream"/> sees of its radio and tree.</summary>
/// <param name="Radio">The radio.</param>
/// <param name="Membership">Its place.</param>
/// <param name="Offer">Its network time now; null until it has any.</param>
internal sealed record TreeView(IRadio Radio, Membership Membership, Func<TimeOffer?> Offer);
