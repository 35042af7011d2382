using RadioNet.World;

namespace RadioNet.Engine.Tiles;

/// <summary>
/// Lets a whole network cross quiet time in one step. Neighbours alone cannot, because each must allow for tiles that it does not
/// hear from, and so they would creep on by a few milliseconds for each message.
/// </summary>
/// <remarks>
/// The tiles report at different moments. If on every border as many calls have come as were sent, the reports still fit
/// together, and nothing is under way (Mattern's channel counting, 1987).
/// </remarks>
internal sealed class Timekeeper(int tiles)
{
    private readonly Lull?[] _lulls = new Lull?[tiles];
    private TrueTime _floor;

    /// <returns>News for every tile, if there is any.</returns>
    public Floor? Add(Lull lull)
    {
        _lulls[lull.Tile] = lull;
        var floor = TrueTime.Never;
        foreach (var each in _lulls)
        {
            floor = TrueTime.Min(floor, each?.Until ?? TrueTime.Start);
        }

        if (floor <= _floor || !Array.TrueForAll(_lulls, each => HasArrived(each!)))
        {
            return null;
        }

        _floor = floor;
        return new Floor(floor);
    }

    private bool HasArrived(Lull lull) => lull.Neighbours.Index().All(neighbour =>
        _lulls[neighbour.Item] is { } other
        && other.Received[Array.IndexOf(other.Neighbours, lull.Tile)] == lull.Sent[neighbour.Index]);
}
