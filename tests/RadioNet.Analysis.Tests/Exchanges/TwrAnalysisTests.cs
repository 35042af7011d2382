using System.Globalization;
using RadioNet.Analysis.Exchanges;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal.Stability;

namespace RadioNet.Analysis.Tests.Exchanges;

public sealed class TwrAnalysisTests : IDisposable
{
    /// <summary>Rounding the stamps moves a range by up to a tick.</summary>
    private const double Tick = 0.005;

    private static readonly Bench Slow = new(), Brisk = new() { Interval = 0.1, FirstReply = 0.001, SecondReply = 0.002 };

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(6)]
    [InlineData(4)]
    public void The_skew_is_taken_out_of_the_range_and_left_in_the_single_sided_one(int stamps)
    {
        var rows = Written(Analyse(Bench.Text(Slow.Rows(), stamps)));

        Assert.Equal(Slow.Exchanges, rows.Count);
        Assert.All(rows, row =>
        {
            Assert.Equal(Bench.Metres, row[1], Tick);
            Assert.Equal(Bench.Metres - (Bench.SkewPpm * 1e-6 * Slow.FirstReply / 2 * 299_702_547), row[2], 2 * Tick);
            Assert.Equal(Bench.SkewPpm, row[3], 1e-3);
        });
    }

    [Theory]
    [InlineData("low 32 bits")]
    [InlineData("signed")]
    [InlineData("hex")]
    [InlineData("bare hex")]
    [InlineData("unwrapped")]
    [InlineData("nanoseconds")]
    [InlineData("the responder's cut")]
    public void Each_spelling_of_the_stamps_gives_the_same_range(string spelling)
    {
        var rows = (Brisk with { Interval = spelling == "unwrapped" ? 10 : 0.1 }).Rows();
        var text = spelling == "the responder's cut"
            ? Bench.Text(rows.Select(row => row.Select((stamp, at) => at is 2 or 3 or 6 ? (uint)stamp : stamp).ToArray()))
            : Bench.Text(rows, cell: stamp => spelling switch
            {
                "low 32 bits" => $"{(uint)stamp}",
                "signed" => $"{(int)stamp}",
                "hex" => $"0x{stamp % (1L << 40):X10}",
                "bare hex" => $"{stamp % (1L << 40):x}",
                "unwrapped" => $"{stamp}",
                _ => $"{1_700_000_000_000_000_000m + (stamp / 63.8976m):0.000}",
            });

        var analysis = Analyse(text, new() { TickSeconds = spelling == "nanoseconds" ? 1e-9 : null });

        Assert.All(Written(analysis), row => Assert.Equal(Bench.Metres, row[1], Tick));
    }

    [Fact]
    public void Four_stamps_that_wrap_between_exchanges_give_a_skew_only_with_the_interval_or_times()
    {
        var rows = Brisk.Rows().Index().Where(row => row.Index is not (10 or 20 or 21)).ToList();
        var text = Bench.Text(rows.Select(row => row.Item), 4, stamp => $"{(uint)stamp}");
        var timed = text.Split('\n')
            .Zip(["time_ms", .. rows.Select(row => $"{(row.Index * 100) + (row.Index % 7)}")], (a, b) => $"{a},{b}");

        var blind = Analyse(text);
        TwrAnalysis[] told = [Analyse(text, new() { IntervalSeconds = 0.11 }), Analyse(string.Join('\n', timed))];

        Assert.All(Written(blind), row => Assert.Equal((row[2], double.NaN), (row[1], row[3])));
        Assert.Contains(blind.Warnings, warning => warning.Contains("Give --interval"));
        Assert.All(told.SelectMany(Written), row => Assert.Equal(Bench.SkewPpm, row[3], 1e-3));
        Assert.Empty(told.SelectMany(analysis => analysis.Warnings));
        Assert.Contains("does not fit the stamps", Analyse(text, new() { IntervalSeconds = 0.13 }).Warnings[0]);
    }

    [Fact]
    public void Polls_slower_than_the_wrap_are_noticed_by_their_skew()
    {
        var text = Bench.Text((Slow with { Interval = 20 }).Rows());

        Assert.Contains("wrap unseen", Assert.Single(Analyse(text).Warnings));
        Assert.Equal(20, Analyse(text, new() { IntervalSeconds = 20 }).Links[0].Phase.Interval, 0.1);
    }

    [Fact]
    public void With_nothing_lost_the_Allan_deviation_is_the_usual_one()
    {
        var rows = (Slow with { Exchanges = 200, Noise = new FrequencyNoise(0, 0, 1e-19) }).Rows();
        var phase = rows.Select(row => (row[2] - rows[0][2] - ((row[1] - rows[0][1]) * 1.000003000003)) / 63.8976e9);

        var (analysis, usual) = (Analyse(Bench.Text(rows)), ClockStability.FromPhase([.. phase], Duration.FromSeconds(1)));

        Assert.All([1, 4, 16], tau => Assert.Equal(1, analysis.AllanDeviation(tau) / usual.At(tau).OverlappingAllan, 0.02));
    }

    [Theory]
    [InlineData(6)]
    [InlineData(4)]
    public void Losses_restarts_and_wild_rows_are_named_and_spoil_no_figure(int stamps)
    {
        var rows = (Slow with { Exchanges = 200, JitterSeconds = 1e-10 }).Rows();
        rows[150..].ForEach(row => Array.ForEach([2, 3, 6], at => row[at] += 123_456_789_012));
        rows[30][4] += 2000;
        rows[40][3] += 1L << 36;
        var lines = Bench.Text(rows.Where((_, at) => at is not (10 or (>= 70 and < 90))), stamps).Split('\n').ToList();
        lines[50] = lines[50].Replace($",{rows[50][3] % (1L << 40)},", ",,");
        lines.Insert(61, lines[60]);

        var analysis = Analyse(string.Join('\n', lines));

        var notices = string.Join('\n', analysis.Notices);
        Assert.Contains(":31: 1 wild range.", notices);
        Assert.Contains(":41: passed over 1 row whose stamps cannot be", notices);
        Assert.Contains(":51: passed over 1 row with a stamp missing", notices);
        Assert.Contains(":62: 3 breaks", notices);
        Assert.Equal(lines.Count - 1, Written(analysis).Count);
        Assert.Equal(Bench.Metres, analysis.Links[0].RangeMetres, 0.01);
        Assert.InRange(analysis.DeviationMetres, 0.015, 0.025);
        Assert.Equal(1, analysis.AllanDeviation(1) / (Math.Sqrt(3) * 1e-10), 0.25);
    }

    [Fact]
    public void Two_ids_tell_interleaved_links_apart_and_a_link_can_be_chosen()
    {
        var rows = (Slow with { Links = 3 }).Rows().Index().OrderBy(row => row.Index % Slow.Exchanges).Select(row => row.Item);
        var text = "tag_id," + Bench.Text(rows, 4).Replace("link", "Anchor").Replace("\n", "\n=T,");

        using var table = new StringWriter();
        Analyse(text, new() { Links = ["=T/2"] }).WriteRanges(table);

        Assert.Equal(["=T/0", "=T/1", "=T/2"], Analyse(text).Links.Select(link => link.Name));
        Assert.All(table.ToString().TrimEnd().Split('\n')[1..], line => Assert.Matches(@"^'=T/2,7\.(49|5)", line));
        Assert.Contains("several links", Analyse(text, new() { Group = ["tag_id"] }).Warnings[0]);
    }

    [Theory]
    [InlineData("poll_tx,poll_rx,resp_tx\n1,2,3", ":1: no column is named resp_rx")]
    [InlineData("poll_tx,poll_rx,resp_tx,resp_rx,final_tx\n1,2,3,4,5", ":1: no column is named final_rx")]
    [InlineData("poll_tx,poll_rx,resp_tx,resp_rx\n1,2,3,4\n5,6,ERR,8\n9,10,11,12", ":3: column 'resp_tx': 'ERR' is not a stamp")]
    [InlineData("poll_tx,poll_rx,resp_tx,resp_rx\n2.56076E+11,2,3,4", ":2: column 'poll_tx': '2.56076E+11' has lost its last")]
    [InlineData("poll_tx,poll_rx,resp_tx,resp_rx\n0.25,2,3,4", "give its unit with --tick")]
    [InlineData("poll_tx_ns,poll_rx,resp_tx,resp_rx\n1,2,3,4", "differ in their unit")]
    [InlineData("poll_tx,resp_tx,poll_rx,resp_rx\n1000,5000,64005000,64002000", ":2: a round of")]
    [InlineData("poll_tx,poll_rx,resp_tx,resp_rx\n1,,3,4", "no row has all")]
    public void A_log_that_would_give_a_wrong_answer_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Analyse(text)).Message);

    [Fact]
    public void Stamps_in_powers_of_ten_are_read_only_if_they_keep_every_digit()
    {
        string Text(string format) => Bench.Text(Slow.Rows(), cell: stamp => (stamp % (1L << 40)).ToString(format));

        Assert.Equal(Written(Analyse(Text("0"))), Written(Analyse(Text("0.############e+0"))));
        Assert.Contains("has lost its last digits", Assert.Throws<InputException>(() => Analyse(Text("0.000000000E+0"))).Message);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-12)]
    public void Stamps_whose_unit_was_not_given_are_noticed_by_the_times(double unit)
    {
        var text = string.Join('\n', Bench.Text(Slow.Rows(), cell: stamp => $"{stamp * StampScale.Dw1000Tick / unit:0}")
            .Split('\n').Select((line, at) => $"{line},{(at == 0 ? "time_s" : at)}"));

        Assert.Contains(Analyse(text).Warnings, warning => warning.Contains("check --tick"));
        Assert.Empty(Analyse(text, new() { TickSeconds = unit }).Warnings);
    }

    [Fact]
    public void Every_range_in_the_flat_is_within_a_centimetre_of_the_chips()
    {
        var path = Repository.Reference("data/uwb-flat/exchanges.csv");

        var excess = Written(TwrAnalysis.Of(path))
            .Zip(File.ReadLines(path).Skip(1), (row, line) => row[1] - Number(line.Split(',')[12]));

        // The vendor's software cuts the flight down to whole ticks of 4.7 mm.
        Assert.Equal(3515, excess.Count(metres => metres is > -0.0002 and < 0.0049));
    }

    [Fact]
    public void The_outdoor_stamps_give_the_skews_and_distances_of_their_own_table()
    {
        var options = new TwrOptions { Group = ["sight", "anchor_height_m", "horizontal_m"], IntervalSeconds = 0.1 };
        var points = File.ReadLines(Repository.Reference("data/uwb-outdoor/links.csv")).Select(line => line.Split(','))
            .ToLookup(cells => string.Join('/', cells[..3]));

        var links = TwrAnalysis.Of(Repository.Reference("data/uwb-outdoor/exchanges.csv"), options).Links;

        Assert.Equal(74, links.Count);
        Assert.All(links, link =>
        {
            var point = points[link.Name].First();
            Assert.Equal(Number(point[12]), link.SkewPpm, 0.01);

            // These radios corrected for a skew of their own finding, so this only shows that most of a 0.9 m error is gone.
            Assert.Equal(Number(point[3]) + Number(point[5]), link.RangeMetres, 0.15);
        });
    }

    private static double Number(string cell) =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;

    private static List<double[]> Written(TwrAnalysis analysis)
    {
        using var table = new StringWriter();
        analysis.WriteRanges(table);
        return [.. table.ToString().TrimEnd().Split('\n').Skip(1).Select(line => Array.ConvertAll(line.Split(','), Number))];
    }

    private TwrAnalysis Analyse(string text, TwrOptions options = null) =>
        TwrAnalysis.Of(_folder.Write("stamps.csv", text), options);
}
