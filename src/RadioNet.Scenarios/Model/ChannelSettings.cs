using RadioNet.Core;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Links;
using RadioNet.Scenarios.Walls;
using RadioNet.Signal.Channels;

namespace RadioNet.Scenarios.Model;

/// <summary>The <c>channel</c> section.</summary>
internal sealed record ChannelSettings
{
    /// <summary>The mean loss, which grows with the logarithm of distance.</summary>
    public PathLossSettings PathLoss { get; init; } = new();

    /// <summary>Where the mean power falls to the sensitivity, if that takes the place of the path loss's reference.</summary>
    [NotAKey]
    public Length? Range { get; init; }

    /// <summary>Measured gains or RSSI for each ordered pair of radios, in place of the path loss.</summary>
    public LinkSettings? Links { get; init; }

    /// <summary>What <see cref="Links"/>, or a layout that is a table of links, comes to.</summary>
    [NotAKey]
    public LinkGains? Gains { get; init; }

    /// <summary>The echoes of each link: <c>office</c> if left out, <c>none</c> at 60 GHz, or <c>uwb-cm1</c> on UWB.</summary>
    [Key(Name = "multipath")]
    public MultipathSource? MultipathSource { get; init; }

    /// <summary>What <see cref="MultipathSource"/> describes.</summary>
    [NotAKey]
    public MultipathProfile Multipath { get; init; } = MultipathProfiles.Named("office");

    /// <summary>If given, every link has this mean SNR and is in earshot.</summary>
    [Key(Min = "-50dB", Max = "150dB")]
    public Decibels? Snr { get; init; }

    /// <summary>A frame whose mean power is below this has no effect.</summary>
    [Key(Default = "-101dBm, -108dBm on O-QPSK, or -115dBm on UWB")]
    public Power InterferenceFloor { get; init; } = new(-101);

    /// <summary>A level ground that reflects the direct path. There is none if left out; <c>{}</c> is average ground.</summary>
    public GroundSettings? Ground { get; init; }

    /// <summary>Walls of any height, which act on the links that cross them in plan; or files of them.</summary>
    [Key(Name = "walls")]
    public IReadOnlyList<WallEntry> WallEntries { get; init; } = [];

    /// <summary>What <see cref="WallEntries"/> come to.</summary>
    [NotAKey]
    public IReadOnlyList<Wall> Walls { get; init; } = [];

    /// <summary>What it means for a link to be obstructed, and how many are so without a wall.</summary>
    public ObstructionSettings Obstruction { get; init; } = new();
}

internal sealed record PathLossSettings
{
    /// <summary>The power of distance by which the signal weakens; 2 in free space.</summary>
    [Key(Min = "1", Max = "10")]
    public double Exponent { get; init; } = 3;

    /// <summary>The loss at 1 m.</summary>
    [Key(Default = "that of free space")]
    public Decibels? Reference { get; init; }

    /// <summary>The standard deviation of each link's log-normal shadowing.</summary>
    [Key(Max = "30dB")]
    public Decibels Shadowing { get; init; }
}

internal sealed record LinkSettings
{
    /// <summary>A table, a TOSSIM topology or a k7 trace. A pair that it does not list has no link.</summary>
    [Key(Shorthand = true, Default = "the layout's, if that is a table of links")]
    public InputFile? File { get; init; }

    /// <summary>Which of the table's channels to take for all of the radios'. It tunes no radio.</summary>
    [Key(Default = "each its own on 802.15.4, or else the mean over all")]
    public int? Channel { get; init; }

    /// <summary>The power that was sent while the RSSI was measured.</summary>
    [Key(Default = "0dBm, with a warning")]
    public Power? SentPower { get; init; }

    /// <summary>Whether a link that is listed one way holds both ways. If left out it does not, with a warning.</summary>
    public bool? Symmetric { get; init; }
}

/// <summary>What it means for a link to be obstructed, and how many are so without a wall.</summary>
internal sealed record ObstructionSettings
{
    /// <summary>The share of links that are obstructed, drawn from the seed.</summary>
    [Key(Max = "1")]
    public double Share { get; init; }

    /// <summary>The extra loss of a link in that share.</summary>
    public Decibels Loss { get; init; } = new(5);

    /// <summary>The mean of the exponentially distributed detour that all paths of an obstructed link take.</summary>
    [Key(Max = "1km")]
    public Length Detour { get; init; } = new(3);
}
