using RadioNet.Scenarios.Tables;

namespace RadioNet.Analysis.Exchanges;

/// <summary>What the user says of a log of stamps. Whatever is null is found from the log.</summary>
internal sealed record TwrOptions
{
    /// <summary>The speed of light in air, as Decawave's software has it.</summary>
    public const double SpeedInAir = 299_702_547;

    /// <summary>The unit of the stamps. It is no duration, because a DW1000's is not whole picoseconds.</summary>
    public double? TickSeconds { get; init; }

    /// <summary>The width at which the stamps wrap; zero if they do not.</summary>
    public int? Bits { get; init; }

    /// <summary>Roughly the time from one poll of a link to the next.</summary>
    public double? IntervalSeconds { get; init; }

    /// <summary>The columns that together name a link.</summary>
    public IReadOnlyList<string>? Group { get; init; }

    /// <summary>The links to analyse.</summary>
    public IReadOnlyList<string>? Links { get; init; }

    public double MetresPerSecond { get; init; } = SpeedInAir;

    public TimeRules Times { get; init; } = TimeRules.ForCommand(null);
}
