using System.Text.RegularExpressions;
using Microsoft.Playwright;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results;
using RadioNet.Scenarios;
using RadioNet.World;
using RadioNet.World.Observations;
using static RadioNet.Cli.Tests.Observing.RunFolder;

namespace RadioNet.Cli.Tests.Observing;

public sealed partial class ReportTests(Browser browser) : IClassFixture<Browser>
{
    private const string Pair = "duration: 2s\nlayout: {line: {count: 2, spacing: 6m}}\n";

    [Fact]
    public async Task The_slider_and_a_click_show_what_the_tables_hold()
    {
        using var run = new RunFolder(Grid);
        var summary = await run.SimulateAsync();
        var (page, complaints) = await browser.OpenAsync(run.PathOf("report.html"));

        AssertShows(summary["sync.rms_ns"], await page.Locator(".highlights strong").First.InnerTextAsync());
        Assert.Equal(run.RankedExchanges()[0]["trace_id"], await page.Locator("tbody td:last-child").First.InnerTextAsync());

        foreach (var (radio, frame) in new[] { (12, 15), (1, 20) })
        {
            await ClickRadioAsync(page, radio - 1);
            var before = await PictureAsync(page);
            await page.FillAsync("#time", $"{frame}");

            var probe = run.Table("sync.csv").Single(
                row => row["radio"] == $"{radio}" && Math.Abs(Number(row["time_s"]) - (0.37 * (frame + 1))) < 1e-6);
            var setup = run.Table("radios.csv")[radio - 1];
            Assert.NotEqual(before, await PictureAsync(page));
            Assert.Equal(($"Radio {radio}", $"{probe["time_s"]} s"),
                (await page.InnerTextAsync("#radio-name"), await page.InnerTextAsync("#clock")));
            AssertShows(Number(probe["error_ns"]), await FactAsync(page, "Sync error at"));
            AssertShows(Number(setup["sync_rms_ns"]), await FactAsync(page, "RMS"));
            AssertShows(Number(setup["skew_ppm"]), await FactAsync(page, "Skew"));
            Assert.Equal(
                ["Its history", "Its clock", $"Its link to {setup["parent"]}"],
                await page.Locator(".radio-charts h3").AllInnerTextsAsync());
            Assert.Equal(3, await page.Locator(".radio-charts .scatterlayer:has(.point)").CountAsync());
        }

        Assert.Empty(complaints);
    }

    [Fact]
    public async Task The_map_of_motes_shows_the_energy_that_the_table_holds()
    {
        using var run = new RunFolder("""
            duration: 20s
            warmup: 10s
            layout: {line: {count: 3, spacing: 5m}}
            radio: {phy: ieee802154-oqpsk, battery: 100mAh, timer: {rate: 32768Hz}}
            radios: {1: {battery: null}, 3: {battery: 50mAh}}
            sync: {protocol: tsch, interval: 1s}
            """);
        await run.SimulateAsync();
        var (page, complaints) = await browser.OpenAsync(run.PathOf("report.html"));
        var before = await PictureAsync(page);

        await page.SelectOptionAsync("#layer", "Battery life");
        Assert.NotEqual(before, await PictureAsync(page));
        await ClickRadioAsync(page, 2);

        var row = run.Table("radios.csv")[2];
        AssertShows(Number(row["life_d"]), await FactAsync(page, "Battery life"));
        AssertShows(100 * Number(row["duty_cycle"]), await FactAsync(page, "Duty cycle"));
        AssertShows(Number(row["sync_rms_ns"]) / 1000, await FactAsync(page, "RMS"));
        AssertShows(Number(row["life_d"]), (await page.Locator("#scale-ticks span").First.InnerTextAsync())[2..]);
        Assert.Contains("no battery: 1", await page.InnerTextAsync("#marks"));
        Assert.Empty(complaints);
    }

    [Fact]
    public async Task Ids_stay_text_in_the_page_and_in_a_spreadsheet()
    {
        string[] ids =
            ["</script><script>alert(1)</script>", "=1+1", "<img src=x onerror=alert(2)>", "<a href='x'>y</a><!--", "<script>"];
        var radios = ids.Zip(["0, 0", "9, 0", "0, 9", "9, 9", "4, 5"], (id, place) => $"  \"{id}\": {{position: [{place}]}}\n");
        var anchors = string.Join(", ", ids[..3].Select(id => $"\"{id}\""));
        using var run = new RunFolder($"duration: 8s\nlocalization: {{anchors: [{anchors}]}}\nradios:\n{string.Concat(radios)}");
        await run.SimulateAsync();
        var (page, complaints) = await browser.OpenAsync(run.PathOf("report.html"));

        foreach (var id in ids)
        {
            await page.FillAsync("#find", id);
            Assert.Equal($"Radio {id}", await page.InnerTextAsync("#radio-name"));
        }

        await page.EvaluateAsync("() => { const plot = document.querySelector('.plan .plot'); Plotly.Fx.hover(plot, "
            + "[{ curveNumber: plot.data.findIndex(trace => trace.name === 'True'), pointNumber: 0 }]); }");
        Assert.StartsWith(ids[3], await page.TextContentAsync(".plan .hovertext"));
        Assert.Subset(
            ids.ToHashSet(), (await page.Locator("table").First.Locator("td:nth-child(2)").AllInnerTextsAsync()).ToHashSet());
        Assert.Equal(0, await page.Locator("img, a[href='x']").CountAsync());
        Assert.Empty(complaints);

        var cells = Directory.GetFiles(run.Root, "*.csv")
            .SelectMany(File.ReadLines).SelectMany(line => line.Split(',')).ToHashSet();
        Assert.Contains("'=1+1", cells);
        Assert.DoesNotContain(cells, cell => cell.StartsWith('='));
    }

    [Theory]
    [InlineData(Pair + "sync: {protocol: none}", "Free-running clocks")]
    [InlineData(Pair + "sync: {protocol: none}\ntraffic: {rate: 50Hz}", "Traffic")]
    [InlineData(Pair + "sync: {protocol: none}\nranging: {interval: 100ms}", "Ranging")]
    [InlineData(Pair + "radio: {phy: tr-wideband}\nchannel: {snr: 20dB}\ntr_link: {access_point: 1}", "Time-reversal links")]
    [InlineData(Pair + "sync: {root: 1, interval: 100ms}\nuplink: {base_stations: [1]}", "Uplink,Synchronization,Why")]
    [InlineData("duration: 1us\nradios: {alone: {position: [0, 0]}}", "")]
    [InlineData("duration: 2s\nlayout: {line: {count: 4, spacing: 5km}}\nevents: [{at: 1s, fail: 1}]", "Synchronization")]
    public async Task Only_what_ran_is_shown_and_it_fits_a_phone(string yaml, string topics)
    {
        using var run = new RunFolder(yaml);
        await run.SimulateAsync();
        var (page, complaints) = await browser.OpenAsync(run.PathOf("report.html"), width: 375);

        Assert.Equal(
            ["The network", .. topics.Split(',', StringSplitOptions.RemoveEmptyEntries), "Summary"],
            await page.Locator("h2").AllInnerTextsAsync());
        Assert.Equal(
            await page.Locator("figure").CountAsync(),
            await page.Locator("figure:has(.scatterlayer .trace, .barlayer .trace)").CountAsync());
        Assert.Equal(375, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.DoesNotMatch("NaN|undefined|Infinity|∞", await page.InnerTextAsync("body"));
        Assert.Empty(complaints);
        await page.CloseAsync();
    }

    [Fact]
    public async Task The_report_of_ten_thousand_radios_is_under_15_MB_and_has_the_details_of_the_worst()
    {
        const int Worst = 4321;
        using var scratch = new ScratchFolder();
        var site = new Site(
            Scenario.Parse("duration: 59s\nlayout: {grid: {rows: 100, columns: 100, spacing: 30m}}\noutput: {tables: false}"));

        // Simulating them would take minutes, so these probes are made up. Their 160 epochs fill the slider to its limit.
        using (var recorder = new RunRecorder(site, scratch.Root, null, null, []))
        {
            var schedule = new ProbeSchedule(site.Scenario);
            for (var index = 0; index < schedule.Count; index++)
            {
                var probes = site.Radios.Select(radio => new SyncProbe
                {
                    Time = schedule[index],
                    Radio = radio,
                    IsOn = true,
                    HasBeenRoot = radio.Index == 0,
                    Parent = radio.Index == 0
                        ? RadioAddress.Nobody
                        : new RadioAddress(radio.Index - (radio.Index < 100 ? 1 : 100)),
                    Hops = (radio.Index / 100) + (radio.Index % 100),
                    Ahead = new Duration(radio.Index == Worst ? 900_000 : (radio.Index * index) % 9973),
                });
                recorder.Add(new Epoch { Index = index, End = schedule[index], Observations = [.. probes] }, default);
            }

            recorder.Finish(0);
        }

        Assert.InRange(new FileInfo(scratch.PathOf("report.html")).Length, 0, 15_000_000);
        var (page, complaints) = await browser.OpenAsync(scratch.PathOf("report.html"));
        Assert.Equal($"Radio {Worst + 1}", await page.InnerTextAsync("#radio-name"));
        Assert.True(await page.IsVisibleAsync("#allan"));
        Assert.Contains("one probe in 4", await page.InnerTextAsync("body"));

        await page.ClickAsync("#zoom-in");
        await ClickRadioAsync(page, 5052);
        await page.FillAsync("#time", "9");
        Assert.Equal(("Radio 5053", "14.8 s"), (await page.InnerTextAsync("#radio-name"), await page.InnerTextAsync("#clock")));
        AssertShows(5052 * 39 % 9973 / 1000.0, await FactAsync(page, "Sync error at"));
        Assert.Empty(complaints);
    }

    private static async Task ClickRadioAsync(IPage page, int index)
    {
        var point = await page.EvaluateAsync<float[]>("radio => view.points[radio]", index);
        await page.ClickAsync("#map", new() { Position = new() { X = point[0], Y = point[1] } });
    }

    private static Task<string> PictureAsync(IPage page) =>
        page.EvaluateAsync<string>("document.getElementById('map').toDataURL()");

    private static Task<string> FactAsync(IPage page, string name) =>
        page.InnerTextAsync($"#radio-facts dt:has-text('{name}') + dd");

    // The page gives three digits.
    private static void AssertShows(double expected, string text) =>
        Assert.Equal(expected, Number(LeadingNumber().Match(text).Value), 0.006 * Math.Abs(expected));

    [GeneratedRegex(@"^-?[\d.]+")]
    private static partial Regex LeadingNumber();
}
