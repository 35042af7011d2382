using System.Numerics;
using System.Runtime.InteropServices;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Model;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Kernels;
using RadioNet.World.Phys;

namespace RadioNet.World.Propagation;

/// <summary>What becomes of one link's direct path. Gains and delays are relative to that path in the open.</summary>
/// <param name="Through">The path itself, after the walls.</param>
/// <param name="Reflected">Its image in the ground, after the same walls. Without a ground it has no gain.</param>
/// <param name="MeanGain">The factor on the link's mean power, echoes included.</param>
internal readonly record struct DirectPath(Ray Through, Ray Reflected, double MeanGain);

/// <summary>
/// The ground and the walls with a thickness, which act on the direct path and leave the echoes alone. Their
/// <see cref="DirectPath.MeanGain"/> goes into the link budget and comes out of the rays, so that the rays keep a mean power
/// of one and an interferer that is never rendered is weakened too.
/// </summary>
internal sealed class DirectPaths(Scenario scenario, Geometry geometry, IPhy phy)
{
    // -200 dB. Metal would otherwise leave a link with no echoes nothing to scale.
    private const double LeastAmplitude = 1e-10;

    // As for any echo.
    private const double LongestDelaySeconds = 100e-6;

    // A frame asks for its link's power, rays and longest delay in turn.
    [ThreadStatic]
    private static (DirectPaths Owner, (Point, Point, int) Link, DirectPath Path) _lastOfThread;

    private readonly GroundSettings? _ground = scenario.Channel.Ground;
    private readonly WallIndex _slabs = new(scenario.Channel.Walls.Where(wall => wall.Thickness is not null));
    private readonly DirectShare _share = new(scenario.Channel);
    private readonly double _exponent = scenario.Channel.PathLoss.Exponent;
    private readonly Frequency _carrier = scenario.Radios[0].Settings.Carrier;
    private readonly int _usualChannel = scenario.Radio.ChannelsInUse[0];

    /// <summary>The most that a mean power can gain: the ground at best doubles the direct path's amplitude.</summary>
    public Decibels GreatestGain => Decibels.FromRatio(_ground is null ? 1 : MeanGainOf(4));

    /// <summary>Null if nothing acts on the direct paths.</summary>
    public static DirectPaths? Of(Scenario scenario, Geometry geometry, IPhy phy) =>
        scenario.Channel.Ground is null && scenario.Channel.Walls.All(wall => wall.Thickness is null)
            ? null
            : new DirectPaths(scenario, geometry, phy);

    /// <summary>The same in both directions. With no channel given, on the first in use.</summary>
    public DirectPath Between(RadioAddress one, RadioAddress other, TrueTime time, int? channel)
    {
        (one, other) = one.Index < other.Index ? (one, other) : (other, one);
        var (from, to) = (geometry.PositionOf(one, time), geometry.PositionOf(other, time));
        var link = (from, to, Channel: channel ?? _usualChannel);
        if (_lastOfThread.Owner != this || _lastOfThread.Link != link)
        {
            var carrier = new Frequency(_carrier.Hertz + phy.Channels.OffsetOf(link.Channel).Hertz);
            _lastOfThread = (this, link, Trace(from, to, carrier));
        }

        return _lastOfThread.Path;
    }

    /// <summary>Changes the direct path of a draw, and adds its reflection after the other rays.</summary>
    public void Apply(in DirectPath path, List<Ray> rays)
    {
        var end = _share.EndIn(CollectionsMarshal.AsSpan(rays));
        var scale = 1 / Math.Sqrt(path.MeanGain);
        for (int index = 0, drawn = rays.Count; index < drawn; index++)
        {
            var ray = rays[index] with { Gain = rays[index].Gain * scale };
            var isDirect = ray.DelaySeconds <= end;
            rays[index] = isDirect ? Then(ray, path.Through) : ray;
            if (isDirect && _ground is not null)
            {
                rays.Add(Then(ray, path.Reflected));
            }
        }

        static Ray Then(Ray first, Ray second) => new(first.DelaySeconds + second.DelaySeconds, first.Gain * second.Gain);
    }

    private DirectPath Trace(Point from, Point to, Frequency carrier)
    {
        var crossed = _slabs.Between(from, to);
        var straight = to - from;
        var through = RayAlong(straight, 0, crossed, carrier);
        if (_ground is null)
        {
            return new DirectPath(through, default, MeanGainOf(through.Gain.Power()));
        }

        var fromImage = new Point(straight.X, straight.Y, from.Z + to.Z - (2 * _ground.Level.Metres));
        var permittivity = Fresnel.Permittivity(_ground.Permittivity, _ground.Conductivity, carrier);
        var coefficient = Fresnel.Reflection(permittivity, fromImage.Z / fromImage.Norm, _ground.Polarization);
        var shorter = Math.Max(LinkBudget.NearestMetres, straight.Norm) / Math.Max(LinkBudget.NearestMetres, fromImage.Norm);
        var reflected = RayAlong(fromImage, fromImage.Norm - straight.Norm, crossed, carrier);
        reflected = reflected with { Gain = reflected.Gain * coefficient * Math.Pow(shorter, _exponent / 2) };

        // Across a wide band the two rays need not cancel, even where they do at the carrier.
        return new DirectPath(through, reflected, MeanGainOf(Math.Min(4, phy.FadedPower(1, [through, reflected]))));
    }

    private Ray RayAlong(Point direction, double extraMetres, List<int> crossed, Frequency carrier)
    {
        var amplitude = 1.0;
        foreach (var number in crossed)
        {
            var cosine = Slab.CosineOf(_slabs[number], direction);
            extraMetres += Slab.ExtraMetres(_slabs[number], cosine);
            amplitude *= amplitude > LeastAmplitude ? Slab.Transmission(_slabs[number], cosine, carrier) : 1;
        }

        var delay = Math.Min(LongestDelaySeconds, extraMetres / Length.SpeedOfLight);
        var phase = -Math.Tau * carrier.Hertz * delay;
        return new Ray(delay, Complex.FromPolarCoordinates(Math.Max(LeastAmplitude, amplitude), phase));
    }

    private double MeanGainOf(double directGain) =>
        Math.Max(LeastAmplitude * LeastAmplitude, _share.OfEchoes + ((1 - _share.OfEchoes) * directGain));
}
