using System.Numerics;
using RadioNet.Core;
using RadioNet.Scenarios.Model;

namespace RadioNet.World.Propagation;

/// <summary>A plane wave that meets a flat material from the air. Angles are from the surface's normal.</summary>
internal static class Fresnel
{
    private const double VacuumPermittivity = 8.8541878128e-12;

    /// <summary>ε − jσ/(2πf·ε₀), with σ in siemens per metre.</summary>
    public static Complex Permittivity(double relative, double conductivity, Frequency frequency) =>
        new(relative, -conductivity / (Math.Tau * frequency.Hertz * VacuumPermittivity));

    /// <summary>√(ε − sin²θ): the wave number along the normal within the material, over that of free space.</summary>
    public static Complex NormalIndex(Complex permittivity, double cosine) => Complex.Sqrt(permittivity - 1 + (cosine * cosine));

    /// <summary>The reflection coefficient of level ground. Both polarizations tend to −1 at grazing incidence.</summary>
    public static Complex Reflection(Complex permittivity, double cosine, Polarization polarization)
    {
        var outside = polarization == Polarization.Vertical ? permittivity * cosine : cosine;
        var inside = NormalIndex(permittivity, cosine);
        return outside == inside ? Complex.Zero : (outside - inside) / (outside + inside);
    }
}
