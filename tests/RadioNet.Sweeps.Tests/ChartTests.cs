using System.Globalization;
using RadioNet.Results;
using RadioNet.Scenarios;

namespace RadioNet.Sweeps.Tests;

public sealed class ChartTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public void Three_keys_give_a_line_for_each_name_and_a_panel_for_each_rate_on_a_logarithmic_axis()
    {
        var table = TableOf(
            "sync.rms_ns",
            run => run.Seed * run.Combination.Values[0] switch { "mac" => 0.7, "driver" => 4000, _ => 21_000 },
            "radio.timestamp.layer=mac,driver,application",
            "radio.timestamp.jitter=1ns,10ns,1us",
            "traffic.rate=100mHz,10Hz");

        var chart = new SweepCharts(table).Of("sync.rms_ns");
        new SweepPage(table).WriteTo(_folder.PathOf("sweep.html"), "");

        Assert.True(chart.X.IsLogarithmic && chart.Y.IsLogarithmic);
        Assert.Equal(["mac", "driver", "application", "mac", "driver", "application"], chart.Series.Select(each => each.Name));
        var rows = File.ReadAllLines(_folder.PathOf("figures/sync-rms_ns.csv"));
        Assert.StartsWith(
            "traffic.rate (Hz),radio.timestamp.layer,radio.timestamp.jitter (ns),\"Sync error, RMS (ns)\"", rows[0]);
        Assert.Equal(1 + 18, rows.Length);

        // The interval is 31,500 ± 12.706 × 10,500.
        Assert.StartsWith("10,application,1000,31500,0,16491", rows[^1]);
    }

    [Theory]
    [InlineData("sync.rms_ns", 1, 0)]
    [InlineData("custom.level", 1, 0)]
    [InlineData("custom.level", -1, -7.853)]
    [InlineData("ranging.bias_m", 1, -4.853)]
    [InlineData("tr_link.evm_db", 1, -4.853)]
    public void An_interval_goes_below_zero_only_if_the_figure_can(string figure, double factor, double low)
    {
        var chart = new SweepCharts(TableOf(figure, run => factor * run.Seed, "sync.symbols=1,2")).Of(figure);

        Assert.Equal(low, chart.Series[0].Low[0], 3);
    }

    [Theory]
    [InlineData("channel.snr=1dB,20dB,40dB")]
    [InlineData("channel.snr=0dB,1dB,40dB")]
    public void Decibels_lie_on_a_linear_axis(string vary)
    {
        var table = TableOf("custom.gain_db", run => run.Combination.Values[0] == "40dB" ? 40 : 0.5, vary);

        var chart = new SweepCharts(table).Of("custom.gain_db");

        Assert.False(chart.X.IsLogarithmic || chart.Y.IsLogarithmic);
        Assert.Equal(40, chart.Series[0].X[^1]);
    }

    [Fact]
    public void A_zero_is_never_lost_to_a_logarithmic_axis()
    {
        var table = TableOf(
            "mac.retries",
            run => run.Combination.Values[0] switch { "0ns" => 0, "1ns" => 1, _ => 5000 },
            "radio.timestamp.jitter=1us,0ns,1ns");

        var chart = new SweepCharts(table).Of("mac.retries");

        Assert.Equal(["0", "1", "1000"], chart.X.Categories);
        Assert.Equal([0, 1, 5000], chart.Series[0].Y);
        Assert.False(chart.Y.IsLogarithmic);
    }

    [Theory]
    [InlineData("radio.timestamp.jitter=0s,500ps,1.1 µs", "radio.timestamp.jitter_ns 0 0.5 1100")]
    [InlineData("sync.interval=100ms,2min", "sync.interval_s 0.1 120")]
    [InlineData("a=100mHz,2MHz", "a_hz 0.1 2000000")]
    [InlineData("a=-3dBm,100mW", "a_dbm -3 20")]
    [InlineData("a=500ppb,2ppm", "a_ppm 0.5 2")]
    [InlineData("a=10ft,2km", "a_m 3.048 2000")]
    [InlineData("a=100B,1kB", "a_bytes 100 1000")]
    [InlineData("a=36km/h", "a_m_per_s 10")]
    [InlineData("a=5K,10K", "a_k 5 10")]
    [InlineData("a.front_end.b=1ns,{normal: [0ns, 1ns]}", "a.front_end.b_ns 1 NaN")]
    [InlineData("a=1,2", "")]
    [InlineData("a=mac,1st", "")]
    public void A_varied_quantity_has_a_plain_number_with_the_unit_in_its_name(string vary, string expected)
    {
        var variation = Variation.Parse(vary);

        var quantity = VariedQuantity.Of(variation);

        var numbers = variation.Values.Select(value => quantity.InColumn(value).ToString(CultureInfo.InvariantCulture));
        Assert.Equal(expected, quantity is null ? "" : string.Join(' ', numbers.Prepend(quantity.Column)));
    }

    [Fact]
    public void The_plain_numbers_end_the_rows_of_both_tables()
    {
        var table = TableOf("sync.rms_ns", _ => 3, "radio.timestamp.jitter=1us", "sync.symbols=2", "sync.interval=500ms");

        table.WriteRuns(_folder.PathOf("sweep.csv"));
        table.WriteMeans(_folder.PathOf("means.csv"));

        foreach (var lines in new[] { "sweep.csv", "means.csv" }.Select(name => File.ReadAllLines(_folder.PathOf(name))))
        {
            Assert.EndsWith(",radio.timestamp.jitter_ns,sync.interval_s", lines[0]);
            Assert.Matches("^1us,2,500ms,.*,1000,0.5$", lines[1]);
        }
    }

    public void Dispose() => _folder.Dispose();

    private static SweepTable TableOf(string figure, Func<SweepRun, double> value, params string[] vary) => new(
        new SweepPlan(
            changes => Scenario.Parse("layout: {line: {count: 2, spacing: 5m}}\ntraffic: {rate: 1Hz, size: 100B}", changes),
            new ScenarioOptions(),
            Array.ConvertAll(vary, Variation.Parse),
            seeds: 2,
            TestContext.Current.CancellationToken),
        run => RunSummary.Parse(FormattableString.Invariant(
            $$"""{"fingerprint": "f", "{{figure.Split('.')[0]}}": {"{{figure.Split('.')[1]}}": {{value(run)}} } }""")));
}
