using RadioNet.Core;

namespace RadioNet.Scenarios.Model;

/// <summary>The ticks of a radio's counter.</summary>
internal sealed record TimerSettings
{
    private const string OfTheDesign = "it belongs to the design; the clock's skew makes units differ";

    /// <summary>The counter is read, alarms fire and frames are stamped only on these ticks: 32768Hz on most motes.</summary>
    [Key(Min = "1000Hz", Max = "10GHz", Default = "no ticks", NotDrawn = OfTheDesign)]
    public Frequency? Rate { get; init; }

    /// <summary>A faster timer that counts from the last tick. It refines stamps and the starts of timed frames.</summary>
    [Key(Min = "1000Hz", Max = "100GHz", Default = "none", NotDrawn = OfTheDesign)]
    public Frequency? Fast { get; init; }

    /// <summary>Whether frames start only on the ticks of <c>rate</c>, as a DW1000's do.</summary>
    [Key(NotDrawn = OfTheDesign)]
    public bool SendsOnTicks { get; init; }

    /// <summary>The width of a stamp in the finest ticks. Stamps wrap there in ranging frames and in stamps.csv.</summary>
    [Key(Min = "16", Max = "56", Default = "no wrap", NotDrawn = OfTheDesign)]
    public int? Bits { get; init; }
}

/// <summary>The oscillator of a radio chip that keeps no time.</summary>
internal sealed record CrystalSettings
{
    /// <summary>The kind of crystal, which sets its noise and its curve against temperature.</summary>
    public ClockModel Model { get; init; } = ClockModel.Xo;

    /// <summary>Skew is drawn within ± this, unless <see cref="Skew"/> fixes it.</summary>
    [Key(Min = "0ppm")]
    public Skew Tolerance { get; init; } = Core.Skew.FromPpm(20);

    /// <summary>How much faster than true time it runs.</summary>
    [Key(Default = "drawn")]
    public Skew? Skew { get; init; }

    public ClockSettings AsClock() => new() { Model = Model, Tolerance = Tolerance, Skew = Skew };
}
