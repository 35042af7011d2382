using MemoryPack;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tiles;

/// <summary>What one tile tells a neighbour.</summary>
/// <param name="From">The sending tile.</param>
/// <param name="To">The receiving one.</param>
/// <param name="Standing">Replaces that of the last batch.</param>
/// <param name="Prospects">What may be felt before the promise, though not heard. They replace those of the last batch.</param>
/// <param name="Transmissions">Those committed since the last batch that reach the receiving tile.</param>
/// <param name="Handovers">Those made since the last batch.</param>
[MemoryPackable]
internal sealed partial record BorderBatch(
    int From, int To, Standing Standing, FeltProspect[] Prospects, Transmission[] Transmissions, Handover[] Handovers)
{
    /// <summary>One batch that says as much as an earlier one followed by this.</summary>
    public BorderBatch After(BorderBatch earlier) => earlier is { Transmissions: [], Handovers: [] }
        ? this
        : this with
        {
            Transmissions = [.. earlier.Transmissions, .. Transmissions],
            Handovers = [.. earlier.Handovers, .. Handovers],
        };
}

/// <summary>Where a tile stands towards one neighbour.</summary>
/// <param name="Promise">
/// Nothing that the tile knows of, and nothing that strangers to the neighbour do, leads to an onset that is heard there sooner.
/// </param>
/// <param name="FeltFrom">The first onset of the batch's prospects.</param>
/// <param name="Clock">The tile knows of every transmission that it can hear with an onset before this.</param>
/// <param name="Next">The time of the step that it has stopped at.</param>
/// <param name="Wish">What it waits to hear from the neighbour, other than a later promise.</param>
/// <param name="Heard">How many transmissions it has made that the neighbour can hear.</param>
internal readonly record struct Standing(TrueTime Promise, TrueTime FeltFrom, TrueTime Clock, TrueTime Next, Wish Wish, long Heard)
{
    /// <summary>What goes without saying, since every transmission begins with a protocol.</summary>
    public static Standing AtStart(Lookahead lookahead) =>
        default(Standing) with { Promise = lookahead.OnsetAfterTurn(TrueTime.Start), FeltFrom = TrueTime.Never };
}

/// <summary>Asks for a batch whose <see cref="Standing"/> has got this far. The default asks for nothing.</summary>
internal readonly record struct Wish(TrueTime Clock, TrueTime FeltFrom);

/// <summary>A prospect, and the first onset that it can cause within reach of the receiving tile.</summary>
internal readonly record struct FeltProspect(Prospect Prospect, TrueTime FeltFrom);

/// <summary>
/// An answer to a transmission that another tile hears. That tile's promises cover it only once they are made in its knowledge.
/// </summary>
/// <param name="Hearer">That tile.</param>
/// <param name="Onset">Of the transmission. The handover is over when that tile's clock has passed this.</param>
/// <param name="Prospect">The answer.</param>
internal readonly record struct Handover(int Hearer, TrueTime Onset, Prospect Prospect);

/// <summary>What makes a batch worth its message. Any other can wait, because the last that was sent still holds.</summary>
/// <param name="PromiseBeyond">A promise up to here holds the neighbour back, or soon will.</param>
/// <param name="Wish">The neighbour's.</param>
internal readonly record struct Need(TrueTime PromiseBeyond, Wish Wish)
{
    public bool IsMetBy(in Standing standing) =>
        standing.Promise > PromiseBeyond && standing.Clock >= Wish.Clock && standing.FeltFrom >= Wish.FeltFrom;

    public bool CallsFor(in Standing fresh, in Standing sent) =>
        (sent.Promise <= PromiseBeyond && fresh.Promise > sent.Promise)
        || (sent.Clock < Wish.Clock && fresh.Clock >= Wish.Clock)
        || (sent.FeltFrom < Wish.FeltFrom && fresh.FeltFrom >= Wish.FeltFrom)
        || (fresh.Wish != sent.Wish && fresh.Wish != default);
}
