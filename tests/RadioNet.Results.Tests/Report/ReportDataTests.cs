using CsCheck;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results.Report;
using RadioNet.Results.Report.Map;
using RadioNet.Results.Report.Topics;
using RadioNet.Scenarios;
using RadioNet.Signal.Positioning;
using RadioNet.World;

namespace RadioNet.Results.Tests.Report;

public sealed class ReportDataTests
{
    [Fact]
    public void Thinning_keeps_every_item_in_order_in_equal_stretches_within_the_capacity() =>
        Gen.Select(Gen.Int[2, 9], Gen.Int[1, 300]).Sample((capacity, count) =>
        {
            var thinned = new Thinned<int[]>(capacity, (earlier, later) => [.. earlier, .. later]);
            for (var item = 0; item < count; item++)
            {
                thinned.Add([item]);
            }

            Assert.Equal(Enumerable.Range(0, count).Chunk((int)thinned.Stride), thinned.Items);
            Assert.InRange(thinned.Items.Count, Math.Min(count, capacity / 2), capacity);
        }, seed: "0000000000001", threads: 1);

    [Fact]
    public void One_bad_probe_in_a_million_still_shows_against_time()
    {
        var track = new ErrorTrack(new Site(Scenario.Parse("layout: {line: {count: 2, spacing: 1m}}")), "Error", "ns");
        for (var probe = 1; probe <= 1_000_000; probe++)
        {
            var time = new TrueTime(probe * 1_000_000_000_000L);
            track.Record(time, new RadioAddress(1), RadioAddress.Nobody, probe == 654_321 ? -500 : 1);
            track.EndEpoch(time);
        }

        var chart = track.AgainstTime();
        Assert.InRange(chart.Series[1].Y.Count, 200, 400);
        Assert.Equal(500, Assert.Single(chart.Series[1].Y, worst => worst != 1));
        Assert.Contains("thinned", chart.Caption);
    }

    [Theory]
    [InlineData("90s", "s", 90)]
    [InlineData("30min", "min", 30)]
    [InlineData("27h", "h", 27)]
    [InlineData("7d", "days", 7)]
    public void Time_is_drawn_in_a_unit_that_suits_the_run(string duration, string symbol, double end)
    {
        var scenario = Scenario.Parse($"duration: {duration}\nlayout: {{line: {{count: 2, spacing: 1m}}}}");
        var figures = new Figures(scenario, scenario.Duration.Seconds);

        figures.Add(new("", Figures.Time, new(""), [new("", [scenario.Duration.Seconds], [1])]));

        var (axis, trace) = (figures.All[0].Figure["layout"]["xaxis"], figures.All[0].Figure["data"][0]);
        Assert.Equal($"Simulated time ({symbol})", (string)axis["title"]["text"]);
        Assert.Equal((end, end), ((double)axis["range"][1], (double)trace["x"][0]));
        Assert.Equal($"{end} {symbol}", RunTimeUnit.For(scenario).Written(scenario.Duration.Seconds));
    }

    [Fact]
    public void A_run_that_stops_before_its_first_probe_still_has_a_report_that_says_so()
    {
        using var scratch = new ScratchFolder();
        var site = new Site(Scenario.Load(Repository.PathOf("topologies/tdoa.yaml")));
        using var recorder = new RunRecorder(site, scratch.Root, null, null, []);

        recorder.Finish(0);

        Assert.Contains("The run stopped at 0 s", File.ReadAllText(scratch.PathOf("report.html")));
        Assert.Matches("<h1>[^<]*, stopped at 0 s of [^<]*</h1>", File.ReadAllText(scratch.PathOf("report.html")));
    }

    [Fact]
    public void Each_point_of_a_distribution_is_the_share_of_the_values_below_it()
    {
        var (random, histogram) = (RandomKey.FromSeed(1).Open(), new MagnitudeHistogram());
        List<double> values = [0, 0, .. Enumerable.Range(0, 2000).Select(_ => random.Normal())];
        values.Append(double.NaN).ToList().ForEach(histogram.Add);

        var cdf = histogram.Cdf("");
        Assert.Equal(cdf.X.Select(edge => (double)values.Count(value => Math.Abs(value) < edge) / values.Count), cdf.Y);
        Assert.Equal(1, cdf.Y[^1]);
    }

    [Fact]
    public void The_subset_of_a_large_network_holds_the_worst_by_each_measure_and_some_from_everywhere()
    {
        var picked = Selection.Of(10_000, 100, radio => radio % 2 == 0 ? double.NaN : radio, radio => -radio).ToHashSet();

        Assert.InRange(picked.Count, 90, 100);
        Assert.Subset(picked, Enumerable.Range(0, 25).SelectMany(rank => new[] { rank, 9999 - (2 * rank) }).ToHashSet());
        Assert.Equal(10, picked.DistinctBy(radio => radio / 1000).Count());
    }

    [Fact]
    public void An_ellipse_lies_where_the_Mahalanobis_distance_is_that_of_95_percent()
    {
        var (xx, xy, yy) = (4.0, -1.5, 1.0);
        var outline = PositionPlan.EllipseOf(new Matrix3(new(xx, xy), new(xy, yy), default)).ToList();

        // The 95th percentile of chi-square with two degrees of freedom.
        Assert.All(outline, at => Assert.Equal(
            5.991, ((yy * at.X * at.X) - (2 * xy * at.X * at.Y) + (xx * at.Y * at.Y)) / ((xx * yy) - (xy * xy)), 0.001));
        Assert.Equal(outline[0], outline[^1]);
    }

    [Fact]
    public void The_Allan_deviations_shown_for_TCXOs_average_to_their_model_at_one_second()
    {
        var site = new Site(
            Scenario.Parse("duration: 50s\nlayout: {line: {count: 100, spacing: 1m}}\nradio: {clock: {model: tcxo}}"));
        var curves = site.Radios.Select(
            radio => RadioDetails.AllanDeviations(site.CounterOf(radio).Oscillator, site.End)).ToList();

        // σ²(τ) = h0/(2τ) + 2 ln 2 h-1 + (2π²/3) h-2 τ. A hundred clocks of fifty intervals each leave about 1% of scatter.
        Assert.Equal(1, curves[0][4]);
        Assert.Equal(4.91e-10, Math.Sqrt(curves.Average(curve => (double)curve[5] * curve[5])), 0.25e-10);
    }
}
