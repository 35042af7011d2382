using RadioNet.Core;

namespace RadioNet.Scenarios.Model;

internal sealed record TimestampSettings
{
    /// <summary>At the frame's reference sample, in the driver above the MAC queue, or in the protocol itself.</summary>
    public TimestampLayer Layer { get; init; } = TimestampLayer.Mac;

    /// <summary>The tick of the stamping counter; zero for the sample clock.</summary>
    [Key(Max = "1s")]
    public Duration Resolution { get; init; }

    /// <summary>The standard deviation of each stamp.</summary>
    [Key(Max = "1s")]
    public Duration Jitter { get; init; }

    /// <summary>A further deviation of arrival stamps alone: a chip's floor, however strong the signal.</summary>
    [Key(Max = "1s")]
    public Duration ArrivalJitter { get; init; }

    /// <summary>How a chip's arrival stamps vary with the received power. The first curve that suits the radio holds.</summary>
    [Key(Default = "none", NotDrawn = "it is a table")]
    public IReadOnlyList<BiasCurve> Bias { get; init; } = [];

    public Duration WholeArrivalJitter =>
        ArrivalJitter == Duration.Zero ? Jitter : Duration.FromSeconds(double.Hypot(Jitter.Seconds, ArrivalJitter.Seconds));
}

internal enum TimestampLayer
{
    Mac,
    Driver,
    Application,
}
