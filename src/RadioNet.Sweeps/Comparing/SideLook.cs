using RadioNet.Results.Pages;

namespace RadioNet.Sweeps.Comparing;

internal static class SideLook
{
    /// <summary>A side looks the same in every chart, also in one that an earlier side is missing from.</summary>
    public static Look Of(int side) =>
        new(Palette.Colour(side), Palette.Marker(side), side == 0 ? "solid" : Palette.Dash(side - 1));
}
