using System.Globalization;
using System.Text;
using RadioNet.Core;

namespace RadioNet.Benchmarks.Stress;

/// <summary>A small scenario that depends on its seed alone.</summary>
/// <param name="Seed">Draws the scenario, and is its own seed too.</param>
/// <param name="Label">Its protocol or method, layout and channel.</param>
/// <param name="HasFaults">Whether it has events, whose transients are no fault of a protocol.</param>
/// <param name="IsObstructed">Whether some links take a detour, which no single range can show.</param>
/// <param name="Yaml">A file that <c>radionet run</c> takes.</param>
internal sealed record DrawnScenario(long Seed, string Label, bool HasFaults, bool IsObstructed, string Yaml);

/// <summary>Draws scenarios that a user might write and that nobody tuned for. docs/stress.md lists the choices.</summary>
internal sealed class ScenarioDraw
{
    private readonly RandomSource _random;
    private readonly StringBuilder _yaml = new();
    private readonly List<string> _radio = [];
    private readonly List<string> _label = [];
    private bool _hasFaults;
    private bool _isObstructed;

    private ScenarioDraw(long seed) => _random = RandomKey.FromSeed(seed).With("stress").Open();

    public static DrawnScenario Of(long seed)
    {
        var draw = new ScenarioDraw(seed);
        draw.Write($"seed: {seed}");
        draw.OneOf<Action>(
            draw.Sync, draw.Sync, draw.Sync, draw.Sync, draw.Sync,
            draw.Ranging, draw.Localization, draw.Localization, draw.Localization, draw.Tdoa)();
        draw.Write($"radio: {{{string.Join(", ", draw._radio)}}}");
        return new DrawnScenario(seed, string.Join(" ", draw._label), draw._hasFaults, draw._isObstructed, draw._yaml.ToString());
    }

    private void Sync()
    {
        var protocol = Labelled(OneOf("tr-ts", "tr-ts", "tr-ts-mesh", "tr-ts-mesh", "tpsn", "rbs", "ftsp", "pulsesync"));
        var interval = OneOf(0.25, 0.5, 1, 2);
        var seconds = Lasting(120 * interval);
        Write($"sync: {{protocol: {protocol}, interval: {interval}s, servo: {OneOf("kalman", "kalman", "regression")}}}");
        var radios = Chance(0.25) ? Line() : Area(longestSide: 6).Radios;
        Channel(outdoors: Chance(0.15));
        Clocks();
        if (Chance(0.2))
        {
            _radio.Add($"timestamp: {OneOf("{jitter: 20ns}", "{resolution: 1us}", "{layer: driver}")}");
        }

        Load(seconds, radios);
        Motion(OneOf(1, 5, 20));
        Faults(seconds, radios);
    }

    private void Ranging()
    {
        var isMillimetreWave = Chance(0.3);
        var estimator = Labelled(isMillimetreWave
            ? OneOf("greedy-ls", "mls-prony")
            : OneOf("gaussian-ml", "gaussian-ml", "music", "esprit", "matrix-pencil", "jbsf", "peak"));
        var seconds = Lasting(4);
        Write($"sync: {{protocol: none}}");
        Write($"ranging: {{estimator: {estimator}, interval: 500ms, neighbours: 4}}");
        if (isMillimetreWave)
        {
            _radio.Add("phy: ieee802153c-hsi");
            Write($"layout: {{ring: {{count: 4, radius: {Between(1, 5)}m}}}}");
            Write($"channel: {{multipath: {Labelled(OneOf("none", "uwb-cm1", "uwb-cm3"))}, snr: {Between(5, 25)}dB}}");
        }
        else
        {
            Load(seconds, Area(longestSide: 4).Radios);
            Channel(outdoors: Chance(0.15));
        }

        Clocks();
        Motion(1);
    }

    private void Localization()
    {
        var method = Labelled(OneOf("cooperative", "multilateration"));
        var seconds = Lasting(4);
        var (radios, anchors) = Area(longestSide: 4);
        Write($"sync: {{protocol: none}}");
        Write($"ranging: {{interval: 500ms, neighbours: 6}}");
        Write($"localization: {{method: {method}, anchors: [{string.Join(", ", anchors)}]}}");
        _radio.Add($"tx_power: {OneOf(5, 15)}dBm, sample_rate: {OneOf(20, 20, 40, 80)}MHz");
        if (Chance(0.2))
        {
            var uncalibrated = anchors.Select(anchor => $"{anchor}: {{front_end: {{tx_delay: {Between(0, 3)}ns}}}}");
            Write($"radios: {{{string.Join(", ", uncalibrated)}}}");
        }

        Channel(outdoors: false);
        Clocks();
        Load(seconds, radios);
        Motion(1);
        Faults(seconds, radios);
    }

    private void Tdoa()
    {
        Lasting(4);
        Write($"layout: {{grid: {{rows: 3, columns: 3, spacing: {Between(8, 20)}m}}}}");
        Write($"sync: {{protocol: tr-ts, root: 5, interval: 100ms}}");
        Write($"uplink: {{base_stations: [1, 3, 5, 7, 9], users_per_slot: 1, interval: 400ms}}");
        Write($"localization: {{method: {Labelled("tdoa")}}}");
        _radio.Add($"tx_power: 15dBm, sample_rate: 30.72MHz, antennas: {OneOf(1, 2)}");
        Channel(outdoors: false);
        Clocks();
        Motion(1);
    }

    private double Lasting(double seconds)
    {
        Write($"duration: {seconds}s");
        Write($"warmup: {seconds / 2}s");
        return seconds;
    }

    private int Line()
    {
        var radios = Between(4, 16);
        Write($"layout: {{{Labelled("line")}: {{count: {radios}, spacing: {Between(8, 18)}m}}}}");
        return radios;
    }

    /// <summary>A layout in a plane, and the ids of the radios that would be surveyed.</summary>
    private (int Radios, int[] Anchors) Area(int longestSide)
    {
        var (rows, columns) = (Between(3, longestSide), Between(3, longestSide));
        var radios = rows * columns;
        var spacing = Between(5, 15);
        switch (Labelled(OneOf("grid", "ring", "random")))
        {
            case "grid":
                Write($"layout: {{grid: {{rows: {rows}, columns: {columns}, spacing: {spacing}m}}}}");
                return (radios, [1, columns, radios - columns + 1, radios]);
            case "ring":
                Write($"layout: {{ring: {{count: {radios}, radius: {spacing * radios / 6}m}}}}");
                return (radios, [.. Enumerable.Range(0, 4).Select(quarter => 1 + (quarter * radios / 4))]);
            default:
                Write($"layout: {{random: {{count: {radios}, width: {columns * spacing}m, depth: {rows * spacing}m}}}}");
                return (radios, [1, 2, 3, 4, 5]);
        }
    }

    private void Channel(bool outdoors)
    {
        var multipath = Labelled(outdoors
            ? OneOf("eva", "etu")
            : OneOf("none", "office", "hall", "tgn-b", "tgn-d", "tgn-e", "epa", "uwb-cm1", "uwb-cm3"));
        Write($"channel:");
        Write($"  multipath: {multipath}");
        Write($"  path_loss: {{exponent: {OneOf(2.5, 3)}, shadowing: {OneOf(0, 0, 4)}dB}}");
        _isObstructed = OneOf(false, false, false, true);
        if (_isObstructed)
        {
            Write($"  obstruction: {{share: 0.1}}");
            _label.Add("obstructed");
        }
    }

    private void Clocks()
    {
        _radio.Add($"clock: {{model: {OneOf("tcxo", "tcxo", "ocxo", "xo", "tuning-fork")}, tolerance: {OneOf(2, 20, 40)}ppm}}");
        if (Chance(0.3))
        {
            // At most 4 K a minute.
            Write($"environment: {{temperature: {{mean: {Between(0, 40)}C, swing: {Between(2, 25)}K, period: 1200s}}}}");
        }
    }

    // The rate is what the run can afford: a long or large one gets less.
    private void Load(double seconds, int radios)
    {
        if (Chance(0.4))
        {
            var hertz = Math.Clamp((int)(OneOf(5_000, 50_000) / (seconds * radios)), 1, 60);
            Write($"traffic: {{rate: {hertz}Hz, size: {OneOf(100, 500, 1500)}B}}");
        }
    }

    private void Motion(int metresPerSecond)
    {
        if (Chance(0.25))
        {
            Write($"mobility: {{random_waypoint: {{speed: {metresPerSecond}m/s}}}}");
        }
    }

    private void Faults(double seconds, int radios)
    {
        _hasFaults = Chance(0.3);
        if (!_hasFaults)
        {
            return;
        }

        var radio = Between(1, radios - 1);
        var (begins, ends) = (seconds * 5 / 8, seconds * 6 / 8);
        Write($"events:");
        switch (OneOf("fail", "cut", "join", "jump"))
        {
            case "fail":
                Write($"  - {{at: {begins}s, fail: {radio}}}");
                Write($"  - {{at: {ends}s, recover: {radio}}}");
                break;
            case "cut":
                Write($"  - {{at: {begins}s, cut: [{radio}, {radio + 1}]}}");
                Write($"  - {{at: {ends}s, restore: [{radio}, {radio + 1}]}}");
                break;
            case "join":
                Write($"  - {{at: {begins}s, join: {radio}}}");
                break;
            default:
                Write($"  - {{at: {begins}s, jump: {radio}, by: {OneOf("50ns", "-2us", "1ms")}}}");
                break;
        }
    }

    private void Write(FormattableString line) => _yaml.Append(line.ToString(CultureInfo.InvariantCulture)).Append('\n');

    private string Labelled(string choice)
    {
        _label.Add(choice);
        return choice;
    }

    private T OneOf<T>(params T[] choices) => choices[_random.Below(choices.Length)];

    private int Between(int least, int most) => least + _random.Below(most - least + 1);

    private bool Chance(double probability) => _random.Uniform() < probability;
}
