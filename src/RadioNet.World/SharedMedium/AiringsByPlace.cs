using RadioNet.Core;
using RadioNet.World.Propagation;

namespace RadioNet.World.SharedMedium;

/// <summary>Files airings by where they are sent from, for a channel in which power falls with distance.</summary>
internal sealed class AiringsByPlace : IAirings
{
    private readonly Geometry _geometry;
    private readonly Length _overlapRange;
    private readonly CellGrid<Airing> _cells;
    private readonly List<Airing> _inCells = [];

    public AiringsByPlace(Site site)
    {
        _geometry = site.Geometry;
        _overlapRange = new Length(site.Budget.Reach.Metres + site.Budget.Earshot.Metres);
        _cells = new CellGrid<Airing>(site.Area, _overlapRange, site.Count);
    }

    public void Add(Airing airing, List<Airing> near)
    {
        airing.Place = _geometry.PositionOf(airing.Radio, airing.Start);
        _inCells.Clear();
        _cells.CollectNear(Extent.Of(airing.Place), _inCells);
        foreach (var other in _inCells)
        {
            if (airing.Place.DistanceTo(other.Place).Metres <= _overlapRange.Metres)
            {
                near.Add(other);
            }
        }

        _cells.Add(airing.Place, airing);
    }

    public void Remove(Airing airing) => _cells.Remove(airing.Place, airing);

    public void SortOverlaps(Airing airing)
    {
        if (airing.HasLateOverlap)
        {
            PutInOrder(airing);
        }
    }

    // The order in which the overlaps are met when none is late.
    private void PutInOrder(Airing airing)
    {
        (int Cell, EventOrder Onset) RankOf(Airing overlap) =>
            (overlap.Onset.CompareTo(airing.Onset) < 0 ? _cells.CellOf(overlap.Place) : int.MaxValue, overlap.Onset);

        airing.Overlaps!.Sort((one, other) => RankOf(one).CompareTo(RankOf(other)));
    }
}
