using RadioNet.Results.Explaining.Sync;
using RadioNet.Scenarios;

namespace RadioNet.Engine.Tests.Explaining;

/// <summary>A line of six radios that keeps time to about a nanosecond, and one fault to plant at any of them.</summary>
internal static class Planted
{
    public const int Radios = 6;

    private const string Line = """
        duration: 24s
        warmup: 12s
        layout: {line: {count: 6, spacing: 20m}}
        radio: {tx_power: 20dBm, sensitivity: -64dBm, clock: {model: ocxo}}
        channel:
          path_loss: {exponent: 3, reference: 40.2dB}
          multipath: {paths: [{delay: 0ns, power: 0dB}, {delay: 60ns, power: -6dB}]}
        sync: {root: 1}
        """;

    public static Scenario With(params string[] overrides) => Scenario.Parse(Line, new ScenarioOptions { Overrides = overrides });

    /// <summary>The overrides that plant a fault, and the cause that it should be found as.</summary>
    public static (string[] Overrides, Cause Cause) Fault(string name, int radio) => name switch
    {
        "transmit delay" => ([$"radios.{radio}.front_end.tx_delay=20ns"], Cause.FrontEnds),
        "noisy clock" => ([$"radios.{radio}.clock.noise.random_walk=1e-17"], Cause.Wander),
        "driver stamps" => ([$"radios.{radio}.timestamp.layer=driver"], Cause.Stamps),
        _ => (WeakLinkAbove(radio), Cause.Noise),
    };

    // A wall takes 30 dB from the one link that crosses it, and its two ends listen harder so that it still works.
    private static string[] WeakLinkAbove(int radio) =>
    [
        $"channel.walls=[{{from: [{(20 * radio) - 30}, -5], to: [{(20 * radio) - 30}, 5], loss: 30dB}}]",
        "channel.obstruction.detour=0m",
        "channel.interference_floor=-110dBm",
        $"radios.{radio}.sensitivity=-92dBm",
        $"radios.{radio - 1}.sensitivity=-92dBm",
    ];
}
