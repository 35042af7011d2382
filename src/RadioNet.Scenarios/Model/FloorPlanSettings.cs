using RadioNet.Core;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Images;

namespace RadioNet.Scenarios.Model;

/// <summary>The <c>floor_plan</c> section.</summary>
internal sealed record FloorPlanSettings
{
    /// <summary>A PNG, JPEG or SVG image, drawn to scale with x to the right and y upward.</summary>
    [Key(Required = true)]
    public InputFile? File { get; init; }

    /// <summary>The length that the whole image spans along x. Its depth follows from its proportions.</summary>
    [Key(Required = true, Min = "1mm", Max = "10000km")]
    public Length Width { get; init; }

    /// <summary>Where the image's lower left corner lies.</summary>
    public Point Origin { get; init; }

    /// <summary>What <see cref="File"/> holds. Null only while the scenario is being read.</summary>
    [NotAKey]
    public PlanImage? Image { get; init; }

    /// <summary>The lower left one and the upper right one.</summary>
    public Point[] Corners => [Origin, Origin + new Point(Width.Metres, Width.Metres * Image!.Height / Image.Width)];
}
