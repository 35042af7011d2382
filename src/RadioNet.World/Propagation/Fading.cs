using System.Numerics;
using System.Runtime.InteropServices;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios;
using RadioNet.Signal.Channels;
using RadioNet.World.Phys;

namespace RadioNet.World.Propagation;

/// <summary>
/// A link's paths. They are drawn again from the link's key whenever they are needed, which costs less than storing them.
/// </summary>
internal sealed class Fading(Scenario scenario, Geometry geometry, LinkBudget budget, IPhy phy, DirectPaths? directPaths)
{
    [ThreadStatic]
    private static LastDraw? _lastOfThread;

    private readonly MultipathProfile _profile = scenario.Channel.Multipath;
    private readonly Frequency _sampleRate = scenario.Radios[0].Settings.SampleRate;
    private readonly ChannelPlan _channels = phy.Channels;
    private readonly int _usualChannel = scenario.Radio.ChannelsInUse[0];
    private readonly double _radiansPerMetre = Math.Tau * scenario.Radios[0].Settings.Carrier.Hertz / Length.SpeedOfLight;

    /// <summary>
    /// The paths between two radios, the same in both directions. The span lasts until this thread's next call.
    /// </summary>
    /// <param name="one">One end.</param>
    /// <param name="other">The other end.</param>
    /// <param name="time">Matters only if an end moves.</param>
    /// <param name="antenna">The receiving antenna; each fades independently. Radios send on antenna 0.</param>
    /// <param name="channel">Every channel has the same paths, each turned by its delay. By default the first in use.</param>
    public ReadOnlySpan<Ray> RaysOf(RadioAddress one, RadioAddress other, TrueTime time, int antenna = 0, int? channel = null)
    {
        // A reception asks for its paths to render them, and again to judge the receiver's lock.
        var last = _lastOfThread ??= new LastDraw();
        var question = new Question(one, other, time, antenna, channel);
        if (last.Fading != this || last.Question != question)
        {
            last.Fading = null;
            Draw(one, other, time, antenna, channel, last.Rays);
            last.Fading = this;
            last.Question = question;
        }

        return CollectionsMarshal.AsSpan(last.Rays);
    }

    /// <summary>No ray of a link comes after this.</summary>
    public Duration LongestDelay(RadioAddress one, RadioAddress other, TrueTime time, int? channel = null) =>
        directPaths?.Between(one, other, time, channel) is { } path
            ? _profile.LongestDelay + Duration.FromSeconds(Math.Max(path.Through.DelaySeconds, path.Reflected.DelaySeconds))
            : _profile.LongestDelay;

    /// <summary>|H|² on 52 frequencies across the band.</summary>
    public void PowerAcrossBand(RadioAddress one, RadioAddress other, TrueTime time, Span<double> power) =>
        ChannelResponse.PowerOf(RaysOf(one, other, time), _sampleRate, power);

    /// <summary>A frame's power over the receiver's thermal noise, with fading; zero if it is too weak to be detected.</summary>
    public double DetectedPower(RadioAddress sender, RadioAddress receiver, TrueTime time, int? channel = null)
    {
        var mean = budget.MeanPower(sender, receiver, time, channel ?? _usualChannel);
        if (!budget.MayBeDetected(mean, receiver))
        {
            return 0;
        }

        var faded = budget.Measured is null ? phy.FadedPower(mean, RaysOf(sender, receiver, time, 0, channel)) : mean;
        return faded >= budget.SensitivityOf(receiver) ? faded : 0;
    }

    /// <summary>Whether two radios detect each other on some channel that both use.</summary>
    public bool Joins(RadioAddress one, RadioAddress other, TrueTime time)
    {
        var (first, second) = (scenario.Radios[one.Index].Settings, scenario.Radios[other.Index].Settings);
        var isAlike = ReferenceEquals(first, second);
        foreach (var channel in first.ChannelsInUse)
        {
            if ((isAlike || second.ChannelsInUse.Contains(channel))
                && DetectedPower(one, other, time, channel) > 0
                && ((isAlike && budget.Measured is null) || DetectedPower(other, one, time, channel) > 0))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>False only if no frame of the whole run can be detected.</summary>
    public bool MayEverDetect(RadioAddress sender, RadioAddress receiver) => !budget.IsSteady(sender, receiver)
        || Enumerable.Range(_channels.First, _channels.Count)
            .Any(channel => DetectedPower(sender, receiver, TrueTime.Start, channel) > 0);

    private void Draw(RadioAddress one, RadioAddress other, TrueTime time, int antenna, int? channel, List<Ray> rays)
    {
        var key = budget.KeyOf(one, other).With(antenna);
        _profile.Draw(key.Open(), rays);
        if (_channels.OffsetOf(channel ?? _usualChannel) is { Hertz: not 0 } offset)
        {
            RayLanes.Retune(CollectionsMarshal.AsSpan(rays), offset.Hertz);
        }

        if (geometry.Moves(one) || geometry.Moves(other))
        {
            (one, other) = one.Index < other.Index ? (one, other) : (other, one);
            TurnWithMotion(CollectionsMarshal.AsSpan(rays), one, other, time, key.With("directions").Open());
        }

        directPaths?.Apply(directPaths.Between(one, other, time, channel), rays);
        if (budget.Measured is not null)
        {
            ScaleToUnitPower(CollectionsMarshal.AsSpan(rays));
        }
    }

    // A measured gain has the link's fading in it, so the paths give only the shape of the response.
    private void ScaleToUnitPower(Span<Ray> rays)
    {
        var scale = phy.FadedPower(1, rays) is > 0 and var power ? 1 / Math.Sqrt(power) : 1;
        foreach (ref var ray in rays)
        {
            ray = ray with { Gain = ray.Gain * scale };
        }
    }

    // Clarke's model: each echo leaves each end in a fixed direction, and its length changes with the move along it. The direct
    // path's own turning is in the carrier phase that all paths share, so it is taken out of the echoes here.
    private void TurnWithMotion(Span<Ray> rays, RadioAddress one, RadioAddress other, TrueTime time, RandomSource random)
    {
        Point Moved(RadioAddress radio) => geometry.PositionOf(radio, time) - geometry.PositionOf(radio, TrueTime.Start);
        double Along(Point move) => (new Complex(move.X, move.Y) * random.Phasor()).Real;

        var (oneMoved, otherMoved) = (Moved(one), Moved(other));
        var lengthened = geometry.DistanceBetween(one, other, time).Metres
            - geometry.DistanceBetween(one, other, TrueTime.Start).Metres;
        foreach (ref var ray in rays[(_profile.HasDirectPath ? 1 : 0)..])
        {
            var turn = _radiansPerMetre * (Along(oneMoved) + Along(otherMoved) + lengthened);
            ray = ray with { Gain = ray.Gain * Complex.FromPolarCoordinates(1, turn) };
        }
    }

    private readonly record struct Question(RadioAddress One, RadioAddress Other, TrueTime Time, int Antenna, int? Channel);

    private sealed class LastDraw
    {
        public Fading? Fading { get; set; }

        public Question Question { get; set; }

        public List<Ray> Rays { get; } = [];
    }
}
