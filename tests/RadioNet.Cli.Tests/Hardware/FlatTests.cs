using RadioNet.Analysis.Exchanges;
using static RadioNet.Cli.Tests.Observing.RunFolder;

namespace RadioNet.Cli.Tests.Hardware;

/// <summary>Measure, fit and run, on M. Kolakowski's DW1000s in a flat. The fit sees only the odd links.</summary>
public sealed class FlatTests
{
    // The radio's settings and the schedule are the published ones. The channel is the standard's for a home.
    private const string Flat = """
        duration: 160s
        warmup: 0s
        radio: {hardware: dw1000, uwb: {channel: 2, prf: 64MHz, preamble: 1024}}
        channel: {path_loss: {exponent: 2}, multipath: uwb-cm1}
        ranging: {interval: 1024ms, reply_delay: 150ms, final_delay: 200ms}
        """;

    // The median of so few links varies by 9% at 16 s, so each is simulated with several pairs of radios.
    private const int Copies = 4;

    [Theory]
    [MemberData(nameof(Bench.Seeds), MemberType = typeof(Bench))]
    public async Task A_fit_on_the_odd_links_predicts_the_even_ones(int seed)
    {
        using var bench = new Bench();
        var even = Bench.MeasuredFlat(even: true);
        var pairs = Bench.FlatLinks(even: true)
            .SelectMany(link => Enumerable.Repeat(new Pair(Number(link["distance_m"])), Copies));

        var simulated = await bench.RunAsync(bench.Of(Flat, [.. pairs], $"seed={seed}"));

        double RatioOf(string name, Func<TwrAnalysis, double> figure)
        {
            Bench.Show($"{name}: measured {figure(even):G3}, simulated {figure(simulated):G3}");
            return figure(simulated) / figure(even);
        }

        double[] ratios =
        [
            RatioOf("Range deviation", analysis => analysis.DeviationMetres),
            RatioOf("Allan deviation at 4 s", analysis => analysis.AllanDeviation(4)),
            RatioOf("Allan deviation at 16 s", analysis => analysis.AllanDeviation(16)),
        ];
        RatioOf("Allan deviation at 1 s", analysis => analysis.AllanDeviation(1));
        Assert.Equal(Copies * even.Links.Count, simulated.Links.Count);
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.65, 1.35));

        // At 1 s the even links are missed, as docs/validation.md says: the measured halves differ by 35% there themselves.
        var whole = TwrAnalysis.Of(Repository.Reference("data/uwb-flat/exchanges.csv"));
        Assert.InRange(simulated.AllanDeviation(1) / whole.AllanDeviation(1), 0.65, 1.35);
    }
}
