using RadioNet.Core;
using RadioNet.World;

namespace RadioNet.Engine.Tiles;

/// <summary>Notices when a tile has so long to wait that the <see cref="Timekeeper"/> should know.</summary>
internal sealed class LullWatch(Partition partition, int tile, Horizon horizon, Border border)
{
    // A shorter wait is crossed sooner in steps between neighbours. Where all tiles are neighbours, any is crossed in one.
    private readonly Duration? _shortest = partition.HasStrangers ? partition.LeastStrangerLead * 2 : null;
    private (TrueTime Until, long[]? Received) _reported;

    /// <param name="now">The time of the tile's last step.</param>
    /// <param name="earliest">As in a <see cref="Stop"/>.</param>
    /// <returns>Null if there is nothing new to report.</returns>
    public Lull? Notice(TrueTime now, TrueTime earliest)
    {
        if (_shortest is not { } shortest || earliest < now + shortest || (earliest, horizon.CallsKnown) == _reported)
        {
            return null;
        }

        _reported = (earliest, horizon.CallsKnown);
        return new Lull(tile, earliest, partition.NeighboursOf(tile), border.Calls, horizon.CallsKnown);
    }
}
