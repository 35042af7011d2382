using RadioNet.Core;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Walls;

namespace RadioNet.Scenarios.Model;

/// <summary>An item of <c>channel.walls</c> as written: one wall, or a file of them.</summary>
internal sealed record WallEntry
{
    /// <summary>One end.</summary>
    public Point? From { get; init; }

    /// <summary>The other end.</summary>
    public Point? To { get; init; }

    /// <summary>In place of the ends, a table or GeoJSON of walls. The other keys fill in what it leaves out.</summary>
    [Key(Shorthand = true)]
    public InputFile? File { get; init; }

    /// <summary>What the file's coordinates are: degrees, metres, feet, us-feet, or a code such as EPSG:3857.</summary>
    [Key(Default = "what the file says, or else the layout's")]
    public string? Crs { get; init; }

    /// <summary>What is lost in crossing it, at any angle.</summary>
    [Key(Default = "the material's, or else 5dB")]
    public Decibels? Loss { get; init; }

    /// <summary>If given, the wall weakens and delays the direct path alone. If not, all paths, with a drawn detour.</summary>
    [Key(Max = "10m")]
    public Length? Thickness { get; init; }

    /// <summary>The relative permittivity, which with the thickness sets the delay.</summary>
    [Key(Min = "1", Max = "100", Default = "the material's")]
    public double? Permittivity { get; init; }

    /// <summary>Gives the permittivity, and a loss by thickness, angle and frequency, after ITU-R P.2040.</summary>
    public Material? Material { get; init; }
}
