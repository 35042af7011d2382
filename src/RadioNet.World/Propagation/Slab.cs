using System.Numerics;
using RadioNet.Core;
using RadioNet.Scenarios.Model;
using RadioNet.Scenarios.Walls;

namespace RadioNet.World.Propagation;

/// <summary>What a wall with a thickness does to a ray that passes through it once, at an angle θ from its normal.</summary>
internal static class Slab
{
    /// <summary>cos θ for a ray along a direction.</summary>
    public static double CosineOf(Wall wall, Point direction)
    {
        var normal = new Point(wall.From.Y - wall.To.Y, wall.To.X - wall.From.X);
        return Math.Abs(normal.Dot(direction)) / (normal.Norm * direction.Norm);
    }

    /// <summary>The delay as metres of air: t·(√(ε − sin²θ) − cos θ), which allows for refraction.</summary>
    public static double ExtraMetres(Wall wall, double cosine) =>
        wall.Thickness!.Value.Metres * (Math.Sqrt(wall.Permittivity - 1 + (cosine * cosine)) - cosine);

    /// <summary>The share of the amplitude that passes: by the stated loss, or through two faces and the material.</summary>
    public static double Transmission(Wall wall, double cosine, Frequency carrier)
    {
        if (wall.Loss is { } loss)
        {
            return 1 / Math.Sqrt(loss.Ratio);
        }

        var conductivity = MaterialConstants.Of(wall.Material!.Value).ConductivityAt(carrier);
        var permittivity = Fresnel.Permittivity(wall.Permittivity, conductivity, carrier);

        // An upright antenna's field lies along an upright wall, as a horizontal one's does along the ground.
        var reflection = Fresnel.Reflection(permittivity, cosine, Polarization.Horizontal);
        var radians = Math.Tau * wall.Thickness!.Value.Metres * carrier.Hertz / Length.SpeedOfLight;
        var unabsorbed = Math.Exp(radians * Fresnel.NormalIndex(permittivity, cosine).Imaginary);
        return Complex.Abs(1 - (reflection * reflection)) * unabsorbed;
    }
}
