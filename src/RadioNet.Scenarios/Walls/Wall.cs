using RadioNet.Core;
using RadioNet.Scenarios.Model;

namespace RadioNet.Scenarios.Walls;

/// <summary>A wall of any height, which acts on the links that cross it in plan.</summary>
/// <param name="From">One end, in metres.</param>
/// <param name="To">The other.</param>
internal sealed record Wall(Point From, Point To)
{
    public static Decibels UsualLoss { get; } = new(5);

    /// <summary>Null where the <see cref="Material"/> decides.</summary>
    public Decibels? Loss { get; init; }

    /// <summary>With one, the wall is a slab in the direct path. With none, it obstructs all paths.</summary>
    public Length? Thickness { get; init; }

    public double Permittivity { get; init; } = 1;

    public Material? Material { get; init; }

    /// <summary>The wall of an entry that has both ends and no <see cref="FaultOf"/>.</summary>
    public static Wall Of(WallEntry entry) => new(entry.From!.Value, entry.To!.Value)
    {
        Loss = entry.Loss ?? (entry.Material is null ? UsualLoss : null),
        Thickness = entry.Thickness,
        Permittivity = entry.Permittivity ?? (entry.Material is { } material ? MaterialConstants.Of(material).Permittivity : 1),
        Material = entry.Material,
    };

    /// <summary>What is missing from the description of one wall, if anything.</summary>
    public static string? FaultOf(WallEntry entry) => entry switch
    {
        { From: null, To: null } => "give from and to, or a file",
        { From: null } => "give from",
        { To: null } => "give to",
        { Thickness: null, Material: not null } => "a wall with a material needs a thickness",
        { Thickness: null, Permittivity: not null } => "a wall with a permittivity needs a thickness",
        { Thickness.Metres: > 0, Material: null, Permittivity: null } =>
            "a wall with a thickness needs a material or a permittivity",
        _ => null,
    };
}
