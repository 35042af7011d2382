using RadioNet.Core;

namespace RadioNet.Scenarios.Model;

/// <summary>The direction of the antennas' electric field.</summary>
internal enum Polarization
{
    Vertical,
    Horizontal,
}

/// <summary><c>channel.ground</c>. The defaults are the textbooks' average ground.</summary>
internal sealed record GroundSettings
{
    /// <summary>The z of the ground. Every radio must stay above it.</summary>
    [Key(Min = "-10km", Max = "10km")]
    public Length Level { get; init; }

    /// <summary>Its relative permittivity.</summary>
    [Key(Min = "1", Max = "100")]
    public double Permittivity { get; init; } = 15;

    /// <summary>Its conductivity, in siemens per metre.</summary>
    [Key(Max = "100000000")]
    public double Conductivity { get; init; } = 0.005;

    /// <summary>That of all antennas.</summary>
    public Polarization Polarization { get; init; }
}
