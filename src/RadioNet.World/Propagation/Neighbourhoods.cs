using System.Runtime.InteropServices;
using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.World.Propagation;

/// <summary>Finds the radios that can ever come within one fixed distance of a radio.</summary>
internal sealed class Neighbourhoods : INeighbourhoods
{
    private readonly Geometry _geometry;
    private readonly Length _distance;
    private readonly CellGrid<RadioAddress> _byStart;
    private readonly List<RadioAddress> _farRoaming = [];

    // No radio in the grid gets farther than this from its start.
    private readonly double _roamMetres;

    public Neighbourhoods(Geometry geometry, Extent area, Length distance)
    {
        _geometry = geometry;
        _distance = distance;
        _byStart = new CellGrid<RadioAddress>(area, distance, 16 * geometry.Count);
        for (var radio = new RadioAddress(0); radio.Index < geometry.Count; radio = new(radio.Index + 1))
        {
            var extent = geometry.ExtentOf(radio);
            if (Math.Max(extent.Width, extent.Depth) is var roam && roam > distance.Metres)
            {
                _farRoaming.Add(radio);
            }
            else
            {
                _roamMetres = Math.Max(_roamMetres, roam);
                _byStart.Add(geometry.PositionOf(radio, TrueTime.Start), radio);
            }
        }
    }

    /// <summary>In order of address, without the radio itself.</summary>
    public List<RadioAddress> Of(RadioAddress radio)
    {
        var extent = _geometry.ExtentOf(radio);
        var found = new List<RadioAddress>(_farRoaming);
        _byStart.CollectNear(extent.WidenedBy(_roamMetres), found);
        found.RemoveAll(other => other == radio || !extent.IsWithin(_distance, _geometry.ExtentOf(other)));
        MemoryMarshal.Cast<RadioAddress, int>(CollectionsMarshal.AsSpan(found)).Sort();
        return found;
    }
}
