using RadioNet.Core;
using RadioNet.Engine;
using RadioNet.Protocols;
using RadioNet.Results;
using RadioNet.Scenarios;

namespace RadioNet.Benchmarks.Tiles;

/// <summary>A short, busy scenario of many hops, and a way to cut it into tiny tiles. Both depend on the seed alone.</summary>
internal sealed class TileDraw
{
    // Tiles that all reach each other cost messages by the square of their number.
    private const int MostTiles = 12;

    private const string ExactHosts = ", delays: {send: {tail: 0s}, reception: {tail: 0s}, receive: {tail: 0s}}";

    private const string QuickHosts =
        ", delays: {send: {min: 4us, tail: 0s}, reception: {min: 5us, tail: 0s}, receive: {min: 1us, tail: 0s}}";

    private static readonly Kind[] Kinds =
    [
        new("tx_power: 16dBm", Metres: 30, Slowness: 1, "slots: 8, slot: 1ms", ["tr-ts", "tr-ts-mesh", "ftsp", "rumour"]),
        new("tx_power: 16dBm", Metres: 30, Slowness: 1, "slots: 5, slot: 2ms", ["tpsn", "rbs", "ptp", "gtsp", "rumour"]),
        new("phy: ieee802154-oqpsk", Metres: 40, Slowness: 5, "slots: 8, slot: 6ms", ["pulsesync", "glossy", "tsch", "rumour"]),
        new("phy: ieee802154-hrp", Metres: 8, Slowness: 2, "slots: 6, slot: 2ms", ["tpsn", "rumour"]),
    ];

    private readonly RandomSource _random;
    private readonly int _radios;

    public TileDraw(long seed)
    {
        _random = RandomKey.FromSeed(seed).With("tiles").Open();
        _radios = 3 * (4 + _random.Below(10));
        var (phy, metres, slowness, slots, protocols) = OneOf(Kinds);
        var protocol = OneOf(protocols);
        var milliseconds = 300 * slowness;
        var access = protocol switch
        {
            "glossy" => "",
            "tsch" => ", mac: {slots: 3, hopping: [11, 26]}" + OneOf("", ExactHosts, QuickHosts),
            _ => Sometimes($", mac: {{access: tdma, {slots}}}") + OneOf("", ExactHosts, QuickHosts),
        };
        var layout = OneOf(
            $"line: {{count: {_radios}, spacing: {metres}m}}",
            $"grid: {{rows: 3, columns: {_radios / 3}, spacing: {metres}m}}",
            $"random: {{count: {_radios}, width: {_radios * metres / 4}m, depth: {2 * metres}m}}",
            $"ring: {{count: {_radios}, radius: {_radios * metres / 7}m}}");
        Yaml = string.Join(
            '\n',
            $"seed: {seed}\nduration: {milliseconds}ms\nwarmup: 0s\nlayout: {{{layout}}}\nradio: {{{phy}{access}}}",
            $"channel:\n  path_loss: {{exponent: {OneOf("3", "3", "3.3")}, shadowing: {OneOf(0, 0, 3)}dB}}",
            Sometimes("  interference_floor: -90dBm"),
            $"sync: {{protocol: {protocol}, interval: {50 * slowness}ms}}",
            Sometimes($"traffic: {{rate: {OneOf(20, 200) / slowness}Hz, size: {OneOf(10, 90)}B}}"),
            Sometimes($"mobility: {{random_waypoint: {{speed: {OneOf(5, 200) / slowness}m/s}}}}"),
            Sometimes(OneOf(
                $"events: [{{at: {milliseconds / 2}ms, fail: 5}}, {{at: {milliseconds * 3 / 4}ms, recover: 5}}]",
                $"events: [{{at: {milliseconds / 2}ms, fail: 2}}, {{at: {milliseconds / 3}ms, cut: [6, 7]}}]")));
        Threads = OneOf(1, 1, 2, 3);
        Nodes = OneOf(1, 2, 3, 8);
        TileRadios = Math.Max(OneOf(1, 2, 3, 6), _radios / MostTiles);
    }

    public string Yaml { get; }

    public int Threads { get; }

    public int Nodes { get; }

    public int TileRadios { get; }

    /// <summary>Runs it as one tile, and then cut. A run that hangs is not complete.</summary>
    public async Task<(RunSummary Whole, RunSummary Cut)> RunAsync()
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var protocols = ProtocolCatalogue.BuiltIn.With("rumour", _ => new Rumour(_radios));
        var scenario = Scenario.Parse(Yaml, new ScenarioOptions { Protocols = protocols });
        Task<RunSummary> On(LocalEngine engine) =>
            Simulation.RunAsync(scenario, new RunOptions { Engine = engine }, deadline.Token);

        return (await On(new LocalEngine(threads: 1)), await On(new LocalEngine(Threads, Nodes, TileRadios)));
    }

    public override string ToString() => $"Tiles of {TileRadios} on {Nodes} nodes and {Threads} threads:\n{Yaml}";

    private T OneOf<T>(params T[] choices) => choices[_random.Below(choices.Length)];

    private string Sometimes(string text) => _random.Uniform() < 0.35 ? text : "";

    private sealed record Kind(string Phy, int Metres, int Slowness, string Slots, string[] Protocols);

    /// <summary>Passes the shortest of frames on at once, so that news travels nearly as fast as the lookahead allows.</summary>
    private sealed class Rumour(int radios) : IProtocol
    {
        public void Start(IRadio radio)
        {
            radio.Listen<byte>(frame =>
            {
                radio.Measure("heard_at", radio.Now.SinceZero.Seconds);
                if (frame.Message > 0)
                {
                    Tell(radio, (byte)(frame.Message - 1), onwards: radio.Address.Index - frame.Sender.Index);
                }
            });
            Invent(radio);
        }

        private void Invent(IRadio radio) => radio.After(Duration.FromSeconds(radio.Random.Uniform(0, 0.8)), () =>
        {
            Tell(radio, hops: 20, onwards: radio.Random.Below(2) == 0 ? 1 : -1);
            radio.Capture(radio.Now + radio.Datasheet.LeadTime, 64, heard => radio.Measure("i", heard.Antennas[0].I[0]));
            Invent(radio);
        });

        private void Tell(IRadio radio, byte hops, int onwards)
        {
            if (radio.Random.Below(8) == 0)
            {
                radio.Send(RadioAddress.Everyone, (byte)(hops / 4));
            }
            else if (radio.Address.Index + onwards is var next and >= 0 && next < radios)
            {
                radio.Send(new RadioAddress(next), hops);
            }
        }
    }
}
