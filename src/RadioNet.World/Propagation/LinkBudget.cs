using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Links;
using RadioNet.Scenarios.Model;

namespace RadioNet.World.Propagation;

/// <summary>Mean received powers, before fading. Every power is a multiple of the receiver's thermal noise.</summary>
internal sealed class LinkBudget
{
    /// <summary>The path loss is that of this distance for any shorter one.</summary>
    public const double NearestMetres = 0.1;

    private const double ThermalNoiseDbmPerHertz = -174;

    // Bounds on the lucky draws give every radio a finite reach. Rayleigh fading passes 8 dB once in 550 links.
    private const double ShadowingLimitInDeviations = 3;
    private const double FadingLimitDb = 8;

    // Keeps a radio that stands exactly at a given range from being lost to rounding.
    private const double RangeMarginDb = 0.001;

    private readonly ChannelSettings _channel;
    private readonly Geometry _geometry;
    private readonly Timeline _timeline;
    private readonly Obstacles _obstacles;
    private readonly DirectPaths? _directPaths;
    private readonly RandomKey _key;
    private readonly double _referenceLoss;
    private readonly Levels[] _levels;

    public LinkBudget(Scenario scenario, Geometry geometry, Timeline timeline, DirectPaths? directPaths)
    {
        _directPaths = directPaths;
        _timeline = timeline;
        (_channel, _geometry, _key) = (scenario.Channel, geometry, RandomKey.FromSeed(scenario.Seed).With("link"));
        _obstacles = new Obstacles(_channel);
        var kinds = scenario.Radios.Select(radio => radio.Settings).Distinct<RadioSettings>(ReferenceEqualityComparer.Instance)
            .ToDictionary<RadioSettings, RadioSettings, Levels>(
                settings => settings, LevelsOf, ReferenceEqualityComparer.Instance);
        _levels = [.. scenario.Radios.Select(radio => kinds[radio.Settings])];

        _referenceLoss = ReferenceLossOf(scenario);
        var (loudest, keenest) = (kinds.Values.Max(kind => kind.TxDbm), kinds.Keys.Min(settings => settings.Sensitivity.Dbm));
        Reach = RangeOf(loudest - _channel.InterferenceFloor.Dbm);
        Earshot = RangeOf(loudest - Math.Max(_channel.InterferenceFloor.Dbm, keenest - FadingLimitDb));
    }

    /// <summary>If given, these are all the links that there are, and distance decides nothing but flight time.</summary>
    public LinkGains? Measured => _channel.Gains;

    /// <summary>Beyond this no frame has any effect.</summary>
    public Length Reach { get; }

    /// <summary>Beyond this no frame is detected.</summary>
    public Length Earshot { get; }

    public static Power NoiseOf(RadioSettings radio) =>
        new(ThermalNoiseDbmPerHertz + Decibels.FromRatio(radio.SampleRate.Hertz).Value + radio.NoiseFigure.Value);

    /// <summary>The key of a link, the same from both ends, which makes the link reciprocal without a shared table.</summary>
    public RandomKey KeyOf(RadioAddress one, RadioAddress other) =>
        _key.With(((long)Math.Min(one.Index, other.Index) << 32) + Math.Max(one.Index, other.Index));

    /// <summary>The weakest frame that a radio detects.</summary>
    public double SensitivityOf(RadioAddress receiver) => _levels[receiver.Index].Sensitivity;

    /// <summary>Whether fading could lift a mean power to the receiver's sensitivity.</summary>
    public bool MayBeDetected(double meanPower, RadioAddress receiver) =>
        meanPower > 0 && meanPower >= _levels[receiver.Index].WeakestMean;

    /// <summary>Whether a link is the same throughout the run.</summary>
    public bool IsSteady(RadioAddress one, RadioAddress other) =>
        !_geometry.Moves(one) && !_geometry.Moves(other) && !_timeline.IsEverCut(one, other);

    /// <summary>False only if no frame of the whole run can have any effect.</summary>
    public bool MayReach(RadioAddress sender, RadioAddress receiver) => Measured is null
        ? _geometry.ExtentOf(sender).IsWithin(Reach, _geometry.ExtentOf(receiver))
        : MeasuredPower(sender, receiver) > 0;

    /// <summary>The power over a measured link while it is not cut; with no channel given, on its best.</summary>
    public double MeasuredPower(RadioAddress sender, RadioAddress receiver, int? channel = null)
    {
        var gain = channel is { } chosen ? Measured!.Between(sender, receiver, chosen) : Measured!.Between(sender, receiver);
        return OverNoise(_levels[sender.Index].TxDbm + gain, receiver);
    }

    /// <summary>Zero below the interference floor. Only measured links, the ground and materials depend on the channel.</summary>
    public double MeanPower(RadioAddress sender, RadioAddress receiver, TrueTime time, int? channel = null)
    {
        if (_timeline.IsCut(sender, receiver, time))
        {
            return 0;
        }

        if (_channel.Snr is { } snr)
        {
            return snr.Ratio;
        }

        if (Measured is not null)
        {
            return MeasuredPower(sender, receiver, channel);
        }

        var metres = Math.Max(NearestMetres, _geometry.DistanceBetween(sender, receiver, time).Metres);
        if (metres > Reach.Metres)
        {
            return 0;
        }

        var dbm = _levels[sender.Index].TxDbm - _referenceLoss - (10 * _channel.PathLoss.Exponent * Math.Log10(metres))
            - Shadowing(sender, receiver) - ObstructionOf(sender, receiver, time).Loss.Value;
        if (_directPaths is not null && dbm + _directPaths.GreatestGain.Value >= _channel.InterferenceFloor.Dbm)
        {
            dbm += Decibels.FromRatio(_directPaths.Between(sender, receiver, time, channel).MeanGain).Value;
        }

        return OverNoise(dbm, receiver);
    }

    /// <summary>The time from which the rays' delays count: the straight line's, and any detour of all paths.</summary>
    public Duration FlightTime(RadioAddress one, RadioAddress other, TrueTime time) =>
        new Length(_geometry.DistanceBetween(one, other, time).Metres + ObstructionOf(one, other, time).Detour.Metres).FlightTime;

    private static double ReferenceLossOf(Scenario scenario)
    {
        var (channel, radio) = (scenario.Channel, scenario.Radio);
        var freeSpace = 20 * Math.Log10(4 * Math.PI * scenario.Radios[0].Settings.Carrier.Hertz / Length.SpeedOfLight);
        return channel.Range is { } range
            ? radio.TxPower.Dbm - radio.Sensitivity.Dbm - (10 * channel.PathLoss.Exponent * Math.Log10(range.Metres))
                - RangeMarginDb
            : channel.PathLoss.Reference?.Value ?? freeSpace;
    }

    private double OverNoise(double dbm, RadioAddress receiver) =>
        dbm < _channel.InterferenceFloor.Dbm ? 0 : new Decibels(dbm - _levels[receiver.Index].NoiseDbm).Ratio;

    private (Decibels Loss, Length Detour) ObstructionOf(RadioAddress one, RadioAddress other, TrueTime time)
    {
        if (_obstacles.AreAbsent)
        {
            return default;
        }

        (one, other) = one.Index < other.Index ? (one, other) : (other, one);
        return _obstacles.On(KeyOf(one, other), _geometry.PositionOf(one, time), _geometry.PositionOf(other, time));
    }

    private double Shadowing(RadioAddress one, RadioAddress other) => _channel.PathLoss.Shadowing.Value is var deviation and > 0
        ? deviation * Math.Clamp(
            KeyOf(one, other).With("shadowing").Open().Normal(), -ShadowingLimitInDeviations, ShadowingLimitInDeviations)
        : 0;

    private Length RangeOf(double lossDb)
    {
        var spare = lossDb - _referenceLoss + (ShadowingLimitInDeviations * _channel.PathLoss.Shadowing.Value)
            + (_directPaths?.GreatestGain.Value ?? 0);
        var fallsWithDistance = _channel.Snr is null && Measured is null;
        return new Length(fallsWithDistance ? Math.Pow(10, spare / (10 * _channel.PathLoss.Exponent)) : double.PositiveInfinity);
    }

    private Levels LevelsOf(RadioSettings radio)
    {
        var noise = NoiseOf(radio).Dbm;
        var sensitivity = _channel.Snr is null ? new Decibels(radio.Sensitivity.Dbm - noise).Ratio : 0;
        return new Levels(radio.TxPower.Dbm, noise, sensitivity, sensitivity / new Decibels(FadingLimitDb).Ratio);
    }

    private sealed record Levels(double TxDbm, double NoiseDbm, double Sensitivity, double WeakestMean);
}
