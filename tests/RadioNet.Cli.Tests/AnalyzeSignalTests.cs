namespace RadioNet.Cli.Tests;

public sealed class AnalyzeSignalTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_capture_gives_a_row_for_each_packet()
    {
        var (capture, table) = (Repository.Reference("data/wifi-iq/dot11a-48mbps.ci16"), _folder.PathOf("new/packets.csv"));

        var outcome = await Tool.RunAsync(
            "analyze", "iq", capture, "--format", "ci16_le", "--sample-rate", "20MHz", "--out", table);

        Assert.StartsWith("17 packets", outcome.Expect(0).Output);
        Assert.StartsWith("sample,cfo_hz,snr_db\n192,", File.ReadAllText(table));
        Assert.Equal(18, File.ReadAllLines(table).Length);
    }

    [Fact]
    public async Task A_clock_log_gives_a_row_for_each_octave()
    {
        var (log, table) = (_folder.Write("log.txt", "0\n0\n4\n4\n8\n8\n"), _folder.PathOf("stability.csv"));

        (await Tool.RunAsync("analyze", "clock", log, "--data", "phase", "--unit", "ns", "--interval", "2s", "--out", table))
            .Expect(0);

        Assert.Equal(
            ["tau_s,oadev,mdev,tdev", "2,1.41421e-09,1.41421e-09,1.63299e-09"], File.ReadAllLines(table)[..2]);
        Assert.Equal(3, File.ReadAllLines(table).Length);
    }

    [Fact]
    public async Task Stamps_give_ranges_a_fragment_and_a_page()
    {
        var (table, fragment) = (_folder.PathOf("ranges.csv"), _folder.PathOf("radio.yaml"));

        var outcome = await Tool.RunAsync(
            "analyze", "twr", Repository.Reference("data/uwb-flat/exchanges.csv"), "--links", "1,3", "--out", table,
            "--fit", fragment);

        Assert.StartsWith("264 exchanges on 2 links", outcome.Expect(0).Output);
        Assert.StartsWith("link,range_m,single_sided_m,skew_ppm\n1,2.60", File.ReadAllText(table));
        Assert.Contains("arrival_jitter:", File.ReadAllText(fragment));
        Assert.Contains("The model over the data", File.ReadAllText(_folder.PathOf("radio.html")));
    }

    [Theory]
    [InlineData("iq", "--format=ci8", "the capture is empty")]
    [InlineData("iq", "--sample-rate=20", "--sample-rate: '20' needs a unit")]
    [InlineData("clock", "--data=phase", "the file has no rows")]
    [InlineData("twr", "--bits=3", "--bits: must be from 8 to 64")]
    public async Task A_refusal_exits_with_2_and_keeps_the_last_result(string command, string option, string cause)
    {
        var table = _folder.Write("result.csv", "kept");

        var outcome = await Tool.RunAsync("analyze", command, _folder.Write("empty", ""), option, "--out", table);

        Assert.Contains(cause, outcome.Expect(2).Error);
        Assert.Equal("kept", File.ReadAllText(table));
    }
}
