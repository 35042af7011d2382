using RadioNet.Core;

namespace RadioNet.Scenarios.Layouts;

/// <summary>How a layout's coordinates became metres, so that other files can be put on the same plane.</summary>
/// <param name="System">What the coordinates meant.</param>
/// <param name="Origin">If they were angles, the longitude and latitude at which the plane touches the globe.</param>
internal sealed record LayoutFrame(CoordinateSystem System, Point? Origin = null)
{
    public static LayoutFrame Metres { get; } = new(CoordinateSystem.Metres);
}
