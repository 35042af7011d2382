using System.Text.Json.Nodes;
using Json.Schema;
using static RadioNet.Cli.Tests.Observing.RunFolder;

namespace RadioNet.Cli.Tests.Observing;

public sealed class CaptureTests
{
    private const string Busy = """
        duration: 3s
        warmup: 0s
        layout: {grid: {rows: 3, columns: 4, spacing: 20m}}
        traffic: {rate: 30Hz, size: 201B}

        """;

    [Fact]
    public async Task Tshark_finds_the_frames_that_the_MAC_counted_whole_and_in_order()
    {
        using var run = new RunFolder(Busy + "output: {pcap: true}");
        var summary = await run.SimulateAsync();
        var frames = await DissectAsync(run);

        Assert.All(frames, frame => Assert.Equal(("", "1", "2450", "6"),
            (frame["_ws.malformed"], frame["wlan.fcs.status"], frame["radiotap.channel.freq"], frame["radiotap.datarate"])));
        var data = frames.FindAll(frame => frame["wlan.fc.type"] == "2");
        Assert.Equal(summary["mac.sent"], data.Count(frame => frame["wlan.fc.retry"] is "0" or "False"));
        Assert.Equal(summary["mac.retries"], data.Count(frame => frame["wlan.fc.retry"] is "1" or "True"));
        Assert.NotEqual(0, summary["mac.retries"]);
        Assert.All(data.Where(frame => frame["llc.type"] == "0x88b6"), frame => Assert.Equal("201", frame["data.len"]));

        var times = frames.ConvertAll(frame => Number(frame["frame.time_epoch"]));
        Assert.Equal(times.Order(), times);

        // A reply left its peer before the exchange ended by the last four parts of its delay, each rounded to 0.1 ns.
        string[] parts = ["transmission", "propagation", "reception", "receive"];
        Assert.NotEmpty(run.Table("exchanges.csv"));
        foreach (var exchange in run.Table("exchanges.csv"))
        {
            var left = Number(exchange["time_s"]) - (1e-6 * parts.Sum(part => Number(exchange[$"reply_{part}_us"])));
            var reply = data.MinBy(frame => Math.Abs(Number(frame["frame.time_epoch"]) - left));
            Assert.Equal(left, Number(reply["frame.time_epoch"]), 2e-9);
            Assert.Equal($"{exchange["peer"]} to {exchange["radio"]}", reply["frame.comment"]);
        }
    }

    [Theory]
    [InlineData("20MHz", 20, 16, 44, "0x00c0")]
    [InlineData("10MHz", 40, 32, 88, "0x40c0")]
    [InlineData("5MHz", 80, 64, 176, "0x80c0")]
    public async Task Tshark_reads_the_time_of_the_first_bit_and_the_time_reserved(
        string width, int headMicroseconds, int sifs, int ackMicroseconds, string channelFlags)
    {
        using var run = new RunFolder($$"""
            duration: 1s
            layout:
              line: {count: 2, spacing: 5m}
            radio:
              sample_rate: {{width}}
            sync: {protocol: ftsp, interval: 100ms}
            traffic: {rate: 20Hz}
            output: {pcap: true}
            """);
        await run.SimulateAsync();
        var frames = await DissectAsync(run);

        var isUnicast = frames.ToLookup(frame => frame["llc.type"] == "0x88b6");
        Assert.Equal([$"{sifs + ackMicroseconds}"], isUnicast[true].Select(frame => frame["wlan.duration"]).Distinct());
        Assert.Equal(["0"], isUnicast[false].Select(frame => frame["wlan.duration"]).Distinct());
        Assert.Equal([channelFlags], frames.Select(frame => frame["radiotap.channel.flags"]).Distinct());

        // The field holds whole microseconds.
        Assert.All(frames, frame => Assert.Equal(
            (1e6 * Number(frame["frame.time_epoch"])) + headMicroseconds - 0.5, Number(frame["radiotap.mactime"]), 0.501));
    }

    [Fact]
    public async Task Tshark_reads_a_capture_at_60_GHz()
    {
        using var run = new RunFolder("""
            duration: 1s
            layout: {line: {count: 2, spacing: 2m}}
            radio: {phy: ieee802153c-hsi}
            channel: {snr: 20dB}
            traffic: {rate: 20Hz}
            output: {pcap: true}
            """);
        await run.SimulateAsync();
        var frames = await DissectAsync(run);

        Assert.NotEmpty(frames);
        Assert.All(frames, frame => Assert.Equal(("", "60000"), (frame["_ws.malformed"], frame["radiotap.channel.freq"])));
    }

    [Fact]
    public async Task A_recording_is_valid_SigMF_and_analyze_iq_finds_each_annotated_frame()
    {
        var schema = JsonSchema.FromFile(Repository.Reference("data/sigmf/sigmf-schema.json"));
        using var run = new RunFolder("""
            duration: 10s
            layout: {line: {count: 3, spacing: 5m}}
            channel: {multipath: none, snr: 25dB}
            output: {iq: [2]}
            """);
        await run.SimulateAsync();
        var (path, table) = (run.PathOf("iq/radio-2.sigmf-meta"), run.PathOf("packets.csv"));
        var meta = JsonNode.Parse(File.ReadAllText(path));
        Assert.True(schema.Evaluate(meta).IsValid);
        Assert.False(schema.Evaluate(new JsonObject { ["global"] = meta["global"].DeepClone() }).IsValid);

        (await Tool.RunAsync("analyze", "iq", path, "--out", table)).Expect(0);

        // The long training symbol follows 160 samples of short ones and a guard of 32.
        var starts = meta["annotations"].AsArray().Select(annotation => (double)annotation["core:sample_start"]).ToList();
        var packets = run.Table("packets.csv");
        Assert.InRange(starts.Count, 15, 100);
        Assert.Equal(starts.Count, packets.Count);
        Assert.All(starts.Zip(packets), pair => Assert.Equal(pair.First + 192, Number(pair.Second["sample"]), 2.0));
        Assert.Equal(25, packets.Average(packet => Number(packet["snr_db"])), 1.5);

        var last = meta["annotations"].AsArray()[^1];
        var samples = (long)last["core:sample_start"] + (long)last["core:sample_count"];
        Assert.Equal(8 * samples, new FileInfo(run.PathOf("iq/radio-2.sigmf-data")).Length);
    }

    [Fact]
    public async Task An_id_that_is_no_file_name_stays_in_the_folder_and_a_deaf_radio_has_an_empty_recording()
    {
        using var run = new RunFolder("""
            duration: 2s
            radios: {a: {position: [0, 0]}, A: {position: [5, 0]}, "../far": {position: [9000, 0]}}
            sync: {root: a}
            output: {iq: [a, A, "../far"]}
            """);
        await run.SimulateAsync();
        await run.SimulateAsync();

        var recordings = Directory.GetFiles(run.PathOf("iq"))
            .Where(path => !path.EndsWith("-data", StringComparison.Ordinal)).Order(StringComparer.Ordinal).ToList();
        Assert.Equal(["radio-a.sigmf-meta", "row-2.sigmf-meta", "row-3.sigmf-meta"], recordings.Select(Path.GetFileName));
        var far = JsonNode.Parse(File.ReadAllText(recordings[2]));
        Assert.Equal("../far", (string)far["global"]["radionet:radio"]);
        Assert.Empty(far["annotations"].AsArray());
    }

    [Fact]
    public async Task Captures_change_no_result_and_they_and_the_report_are_the_same_for_any_split()
    {
        const string Captured = Busy + "output: {pcap: true, iq: [6, 7]}";
        using RunFolder plain = new(Busy), whole = new(Captured), split = new(Captured);

        Assert.Equal((await plain.SimulateAsync()).Fingerprint, (await whole.SimulateAsync()).Fingerprint);
        await split.SimulateAsync(nodes: 3);

        foreach (var name in (string[])["capture.pcapng", "iq/radio-6.sigmf-data", "iq/radio-7.sigmf-meta", "report.html"])
        {
            Assert.True(
                File.ReadAllBytes(whole.PathOf(name)).AsSpan().SequenceEqual(File.ReadAllBytes(split.PathOf(name))), name);
        }
    }

    private static async Task<List<Dictionary<string, string>>> DissectAsync(RunFolder run)
    {
        string[] fields =
        [
            "frame.time_epoch", "frame.comment", "_ws.malformed", "radiotap.channel.freq", "radiotap.datarate",
            "wlan.fcs.status", "wlan.fc.type", "wlan.fc.retry", "llc.type", "data.len",
            "radiotap.mactime", "radiotap.channel.flags", "wlan.duration",
        ];
        string[] options = "-n -o wlan.check_checksum:TRUE -T fields -E header=y -E separator=,".Split(' ');
        return Rows(await Installed.OutputOfAsync(
            "tshark", ["-r", run.PathOf("capture.pcapng"), .. options, .. fields.SelectMany(field => new[] { "-e", field })]));
    }
}
