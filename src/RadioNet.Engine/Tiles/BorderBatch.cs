using MemoryPack;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tiles;

/// <summary>What one tile tells a neighbour.</summary>
/// <param name="From">The sending tile.</param>
/// <param name="To">The receiving one.</param>
/// <param name="Standing">Replaces that of the last batch.</param>
/// <param name="Threats">All that may matter there before the promise. They replace those of the last batch.</param>
/// <param name="CallsKnown">The <see cref="Standing.Calls"/> that the sender has had from each of its own neighbours.</param>
/// <param name="Transmissions">Those committed since the last batch that reach the receiving tile.</param>
/// <param name="Handovers">Those made since the last batch.</param>
[MemoryPackable]
internal sealed partial record BorderBatch(
    int From, int To, Standing Standing, Threat[] Threats, long[] CallsKnown, Transmission[] Transmissions, Handover[] Handovers)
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
/// But for the threats, nothing that the tile knows of and nothing that strangers to the neighbour do matters there sooner.
/// </param>
/// <param name="FeltFrom">The first of the threats'.</param>
/// <param name="HeardFrom">The first of the threats'.</param>
/// <param name="Wish">What it waits to hear from the neighbour, other than a later promise.</param>
/// <param name="Calls">How many frames it has sent that a radio of the neighbour may answer.</param>
internal readonly record struct Standing(TrueTime Promise, TrueTime FeltFrom, TrueTime HeardFrom, Wish Wish, long Calls)
{
    /// <summary>What goes without saying, since every transmission begins with a protocol.</summary>
    public static Standing AtStart(Lookahead lookahead) =>
        new(lookahead.OnsetAfterTurn(TrueTime.Start), TrueTime.Never, TrueTime.Never, Wish: default, Calls: 0);
}

/// <summary>Asks for a batch. The default asks for nothing.</summary>
/// <param name="ClearBefore">One with no threat before this.</param>
/// <param name="Knowing">One made in the knowledge of this.</param>
internal readonly record struct Wish(TrueTime ClearBefore, Call Knowing);

/// <summary>A frame that a radio of another tile may answer.</summary>
/// <param name="Caller">The sending tile, by its place among the neighbours of the one that hears it.</param>
/// <param name="Number">Counts the calls from the one to the other, from 1.</param>
internal readonly record struct Call(int Caller, long Number)
{
    public bool IsAmong(long[] callsKnown) => Number <= callsKnown[Caller];
}

/// <summary>An answer to a call. The batches of the tile that hears the call cover it only once that tile knows of it.</summary>
/// <param name="Hearer">That tile's number.</param>
/// <param name="Call">The frame.</param>
/// <param name="Answer">An acknowledgement, or what a host may do.</param>
internal readonly record struct Handover(int Hearer, Call Call, Prospect Answer);
