using RadioNet.Core;
using RadioNet.Signal.Positioning;

namespace RadioNet.Protocols.Localization;

/// <summary>The scenario's <c>localization</c> section.</summary>
internal sealed record LocalizationSettings
{
    /// <summary>
    /// From ranges to all neighbours, from ranges to anchors alone, or from the arrival times of an uplink or of UWB blinks.
    /// With <c>none</c> the anchors are surveyed, and the rest is left to a protocol of your own.
    /// </summary>
    public LocalizationMethod Method { get; init; } = LocalizationMethod.Cooperative;

    /// <summary>The radios that are told where they stand.</summary>
    [Parameter(Default = "the base stations with an uplink and tdoa, else required")]
    public IReadOnlyList<RadioAddress> Anchors { get; init; } = [];

    /// <summary>With 3 the radios estimate their height too, which takes anchors at different heights.</summary>
    [Parameter(Min = "2", Max = "3",
        Default = "3 if four or more anchors differ in height by over 0.5 m and no height is given, else 2")]
    public int Dimensions { get; init; } = 2;

    /// <summary>The height that every radio assumes for itself in two dimensions.</summary>
    [Parameter(Min = "-10000km", Max = "10000km", Default = "the anchors' mean height")]
    public Length Height { get; init; }

    /// <summary>How fast the trackers of moving radios expect them to go.</summary>
    [Parameter(Unit = "m/s", Min = "0.001m/s", Max = "10000m/s")]
    public double Speed { get; init; } = 1.4;

    public bool IsCooperative => Method == LocalizationMethod.Cooperative;

    public bool UsesRanges => Method is LocalizationMethod.Cooperative or LocalizationMethod.Multilateration;

    public SearchSpace Space => Dimensions == 3 ? SearchSpace.Volume : SearchSpace.Plane(Height.Metres);

    public MotionModel Motion => MotionModel.Walking with { Speed = Speed / Math.Sqrt(2) };
}

internal enum LocalizationMethod
{
    Cooperative,
    Multilateration,
    Tdoa,
    None,
}
