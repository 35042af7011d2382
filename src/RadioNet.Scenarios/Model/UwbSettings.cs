using RadioNet.Core;

namespace RadioNet.Scenarios.Model;

/// <summary>The frame format of <c>ieee802154-hrp</c>.</summary>
internal sealed record UwbSettings
{
    private const string Shared = "all radios of a run share it";

    public static Frequency LowPrf => Frequency.FromMegahertz(16);

    public static Frequency HighPrf => Frequency.FromMegahertz(64);

    /// <summary>The channels of 499.2 MHz that radios are made for.</summary>
    public static IReadOnlyDictionary<int, Frequency> Carriers { get; } = new SortedDictionary<int, Frequency>
    {
        [1] = new(3494.4e6),
        [2] = new(3993.6e6),
        [3] = new(4492.8e6),
        [5] = new(6489.6e6),
        [9] = new(7987.2e6),
    };

    /// <summary>The sensitivities are a DW1000's for 1% of short frames lost, as recalled from its data sheet.</summary>
    public static IReadOnlyList<UwbRate> Rates { get; } =
        [new(0.11, ChipsPerBit: 4096, new(-106)), new(0.85, ChipsPerBit: 512, new(-102)), new(6.81, ChipsPerBit: 64, new(-93))];

    /// <summary>1, 2, 3, 5 or 9. It takes the place of <c>radio.carrier</c>.</summary>
    [Key(Min = "1", Max = "9", Default = "that of radio.carrier, which is 5", NotDrawn = Shared)]
    public int? Channel { get; init; }

    /// <summary>The mean rate of pulses: 16MHz or 64MHz.</summary>
    [Key(NotDrawn = Shared)]
    public Frequency Prf { get; init; } = HighPrf;

    /// <summary>The preamble's symbols, of about 1 µs each. The standard has 16, 64, 1024 and 4096; chips have more.</summary>
    [Key(Min = "16", Max = "4096", NotDrawn = Shared)]
    public int Preamble { get; init; } = 128;

    /// <summary>110kb/s, 850kb/s or 6.81Mb/s.</summary>
    [Key(Unit = "Mb/s", Min = "0.1Mb/s", Max = "7Mb/s", NotDrawn = Shared)]
    public double DataRate { get; init; } = 6.81;

    /// <summary>The one of <see cref="Rates"/> that is nearest to <see cref="DataRate"/>.</summary>
    public UwbRate Rate => Rates.MinBy(rate => Math.Abs(rate.Megabits - DataRate));
}

internal readonly record struct UwbRate(double Megabits, int ChipsPerBit, Power Sensitivity);
