using RadioNet.Core;

namespace RadioNet.Signal.Channels;

/// <summary>The standard multipath models by name, and ways to make others.</summary>
public static class MultipathProfiles
{
    private const double TapSpacing = 5e-9;
    private const double ExponentialDecays = 7;

    private static readonly OrderedDictionary<string, MultipathProfile> Catalogue = new()
    {
        ["none"] = Given([(Duration.Zero, new Decibels(0))]),
        ["office"] = Exponential(Duration.FromNanoseconds(58), riceFactor: 1),
        ["hall"] = Exponential(Duration.FromNanoseconds(115), riceFactor: 1),

        // IEEE 802.11-03/940r4, appendix C, without a direct path.
        ["tgn-b"] = Tabulated(
            [0, 10, 20, 30, 40, 50, 60, 70, 80],
            (0, [0, -5.4, -10.8, -16.2, -21.7]),
            (20, [-3.2, -6.3, -9.4, -12.5, -15.6, -18.7, -21.8])),
        ["tgn-d"] = Tabulated(
            [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 110, 140, 170, 200, 240, 290, 340, 390],
            (0, [0, -0.9, -1.7, -2.6, -3.5, -4.3, -5.2, -6.1, -6.9, -7.8, -9.0, -11.1, -13.7, -16.3, -19.3, -23.2]),
            (110, [-6.6, -9.5, -12.1, -14.7, -17.4, -21.9, -25.5]),
            (240, [-18.8, -23.2, -25.2, -26.7])),
        ["tgn-e"] = Tabulated(
            [0, 10, 20, 30, 50, 80, 110, 140, 180, 230, 280, 330, 380, 430, 490, 560, 640, 730],
            (0, [-2.6, -3.0, -3.5, -3.9, -4.5, -5.6, -6.9, -8.2, -9.8, -11.7, -13.9, -16.1, -18.3, -20.5, -22.9]),
            (50, [-1.8, -3.2, -4.5, -5.8, -7.1, -9.9, -10.3, -14.3, -14.7, -18.7, -19.9, -22.4]),
            (180, [-7.9, -9.6, -14.2, -13.8, -18.6, -18.1, -22.8]),
            (490, [-20.6, -20.5, -20.7, -24.6])),

        // 3GPP TS 36.104, annex B.2.
        ["epa"] = Tabulated([0, 30, 70, 90, 110, 190, 410], (0, [0, -1, -2, -3, -8, -17.2, -20.8])),
        ["eva"] = Tabulated(
            [0, 30, 150, 310, 370, 710, 1090, 1730, 2510], (0, [0, -1.5, -1.4, -3.6, -0.6, -9.1, -7, -12, -16.9])),
        ["etu"] = Tabulated([0, 50, 120, 200, 230, 500, 1600, 2300, 5000], (0, [-1, -1, -1, 0, 0, 0, -3, -5, -7])),

        // IEEE 802.15.4a, parameters of September 2004: residential and office, both in line of sight.
        ["uwb-cm1"] = new ClusteredRays
        {
            MeanClusters = 3,
            ClusterRate = 0.047,
            RayRates = (1.54, 0.15, 0.095),
            ClusterDecay = 22.61,
            RayDecay = 12.53,
            ClusterShadowingDb = 2.75,
            LogNakagami = (0.67, 0.28),
        },
        ["uwb-cm3"] = new ClusteredRays
        {
            MeanClusters = 5.4,
            ClusterRate = 0.016,
            RayRates = (0.19, 2.97, 0.0184),
            ClusterDecay = 14.6,
            RayDecay = 6.4,
            ClusterShadowingDb = 3,
            LogNakagami = (0.42, 0.31),
        },
    };

    /// <summary>The names that <see cref="Named"/> knows.</summary>
    public static IReadOnlyList<string> Names => Catalogue.Keys;

    /// <summary>A standard model, such as <c>office</c> or <c>tgn-d</c>.</summary>
    public static MultipathProfile Named(string name) => Catalogue.TryGetValue(name, out var profile)
        ? profile
        : throw new ArgumentException(
            $"No multipath model is named '{name}'. Choose from {string.Join(", ", Names)}.", nameof(name));

    /// <summary>Rayleigh taps 5 ns apart, whose power decays exponentially, over seven decay times.</summary>
    /// <param name="decay">The time in which the power falls by e; at least 1 ns.</param>
    /// <param name="riceFactor">
    /// The power of a direct path, which takes the first tap's place, over the rest. Zero for none.
    /// </param>
    public static MultipathProfile Exponential(Duration decay, double riceFactor = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(decay, Duration.FromNanoseconds(1));
        ArgumentOutOfRangeException.ThrowIfLessThan(riceFactor, 0);
        var count = (int)((ExponentialDecays * decay.Seconds / TapSpacing) + 1e-9) + 1;
        var delays = Enumerable.Range(0, count).Skip(riceFactor > 0 ? 1 : 0).Select(tap => tap * TapSpacing);
        return new FadingTaps([.. delays.Select(delay => (delay, Math.Exp(-delay / decay.Seconds)))], riceFactor);
    }

    /// <summary>Paths of fixed delay and power, scaled to a total of one, with drawn phases.</summary>
    public static MultipathProfile Given(IEnumerable<(Duration Delay, Decibels Power)> paths) => new GivenPaths(paths);

    /// <summary>Measured impulse responses, of which each draw picks one.</summary>
    /// <param name="responses">The taps of each response. Delays may be negative.</param>
    /// <param name="bandwidth">The width of the band around the carrier in which each is scaled to a mean power of one.</param>
    public static MultipathProfile Measured(IEnumerable<IReadOnlyList<Ray>> responses, Frequency bandwidth) =>
        new MeasuredResponses(responses, bandwidth);

    /// <summary>Clusters that share a delay add in power.</summary>
    private static FadingTaps Tabulated(int[] delaysNs, params (int FromNs, double[] PowersDb)[] clusters)
    {
        var powers = new double[delaysNs.Length];
        foreach (var (from, powersDb) in clusters)
        {
            var first = Array.IndexOf(delaysNs, from);
            for (var k = 0; k < powersDb.Length; k++)
            {
                powers[first + k] += new Decibels(powersDb[k]).Ratio;
            }
        }

        return new FadingTaps([.. delaysNs.Zip(powers, (delay, power) => (delay * 1e-9, power))]);
    }
}
