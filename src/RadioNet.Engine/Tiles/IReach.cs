using RadioNet.Protocols;
using RadioNet.World;

namespace RadioNet.Engine.Tiles;

/// <summary>Says which tiles a radio's frames may have any effect in. It may overstate that, but never understate it.</summary>
internal interface IReach
{
    /// <summary>Whether a radio of either tile may reach one of the other.</summary>
    bool Touch(int tile, int other);

    /// <summary>The fewest hops from a radio of another tile to one that reaches this tile; zero if it does so itself.</summary>
    int HopsToReach(RadioAddress radio, int tile);

    /// <summary>For a radio that may reach a tile during the run, whether it may at an instant.</summary>
    bool MayReachAt(RadioAddress radio, int tile, TrueTime time) => true;

    /// <summary>The fewest <see cref="HopsToReach"/> of all the radios of a tile that this one does not touch.</summary>
    int HopsFrom(int stranger, int tile);
}
