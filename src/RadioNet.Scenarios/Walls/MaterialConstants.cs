using RadioNet.Core;

namespace RadioNet.Scenarios.Walls;

/// <summary>A row of ITU-R P.2040, table 3, as Sionna RT and other programs quote it.</summary>
/// <param name="Permittivity">Relative, and the same at every frequency.</param>
/// <param name="ConductivityAtOneGigahertz">In siemens per metre.</param>
/// <param name="Exponent">The power of frequency by which the conductivity grows.</param>
/// <param name="LowestGigahertz">Where the figures start to hold.</param>
/// <param name="HighestGigahertz">Where they end.</param>
internal readonly record struct MaterialConstants(
    double Permittivity, double ConductivityAtOneGigahertz, double Exponent, double LowestGigahertz, double HighestGigahertz)
{
    public static MaterialConstants Of(Material material) => material switch
    {
        Material.Concrete => new(5.24, 0.0462, 0.7822, 1, 100),
        Material.Brick => new(3.91, 0.0238, 0.16, 1, 40),
        Material.Plasterboard => new(2.73, 0.0085, 0.9395, 1, 100),
        Material.Wood => new(1.99, 0.0047, 1.0718, 0.001, 100),
        Material.Glass => new(6.31, 0.0036, 1.3394, 0.1, 100),
        Material.Metal => new(1, 1e7, 0, 1, 100),
        _ => throw new ArgumentOutOfRangeException(nameof(material)),
    };

    public double ConductivityAt(Frequency frequency) => ConductivityAtOneGigahertz * Math.Pow(frequency.Hertz / 1e9, Exponent);

    public bool HoldAt(Frequency frequency) =>
        frequency.Hertz / 1e9 >= LowestGigahertz && frequency.Hertz / 1e9 <= HighestGigahertz;
}
