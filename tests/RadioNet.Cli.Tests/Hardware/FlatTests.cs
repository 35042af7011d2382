using RadioNet.Analysis.Exchanges;
using static RadioNet.Cli.Tests.Observing.RunFolder;

namespace RadioNet.Cli.Tests.Hardware;

/// <summary>Measure, fit and run, on M. Kolakowski's DW1000s in a flat. The fit sees only the odd links.</summary>
public sealed class FlatTests
{
    // The radio's settings and the schedule are the published ones. The channel is the standard's for a home.
    private const string Flat = """
        include: [radio.yaml]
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
        var links = Bench.Reference("uwb-flat/links.csv").ToLookup(link => Number(link["link"]) % 2 == 0);
        var (odd, even) = (Measured(links[false]), Measured(links[true]));
        using (var fragment = File.CreateText(bench.Folder.PathOf("radio.yaml")))
        {
            new TwrFit(odd).WriteFragment(fragment);
        }

        var pairs = links[true].SelectMany(link => Enumerable.Repeat(new Pair(Number(link["distance_m"])), Copies));
        var simulated = await bench.RunAsync(bench.Of(Flat, [.. pairs], $"seed={seed}"));

        (string Name, Func<TwrAnalysis, double> Of)[] figures =
        [
            ("Range deviation", analysis => analysis.DeviationMetres),
            ("Allan deviation at 1 s", analysis => analysis.AllanDeviation(1)),
            ("Allan deviation at 4 s", analysis => analysis.AllanDeviation(4)),
            ("Allan deviation at 16 s", analysis => analysis.AllanDeviation(16)),
        ];
        Assert.Equal(Copies * even.Links.Count, simulated.Links.Count);
        Assert.All(figures, figure =>
        {
            Bench.Show($"{figure.Name}: measured {figure.Of(even):G3}, simulated {figure.Of(simulated):G3}");
            Assert.InRange(figure.Of(simulated) / figure.Of(even), 0.65, 1.35);
        });
    }

    private static TwrAnalysis Measured(IEnumerable<Dictionary<string, string>> links) => TwrAnalysis.Of(
        Repository.Reference("data/uwb-flat/exchanges.csv"), new TwrOptions { Links = [.. links.Select(link => link["link"])] });
}
