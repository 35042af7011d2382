using System.Xml.Linq;
using MathNet.Numerics.Statistics;
using RadioNet.Benchmarks.Coverage;
using RadioNet.Core;
using RadioNet.Results.Coverage;
using RadioNet.Results.Coverage.Output;
using RadioNet.Scenarios;

namespace RadioNet.Engine.Tests.Coverage;

/// <summary>Whole studies, with trials on the signal chain.</summary>
public sealed class StudyTests
{
    private const string Hostile = "<script>alert(1)</script>";

    private static readonly CoverageOptions Quick = new() { Trials = 16, Step = new Length(10) };

    private static readonly Lazy<Task<CoverageStudy>> QuickStudy = new(() => Hall().MapAsync(Quick, threads: 1));

    // A named prior, because learning one takes most of a run's time.
    private static Scenario Hall(params string[] overrides) => Halls.Hall(["ranging.surroundings=office", .. overrides]);

    [Fact]
    public async Task The_map_agrees_with_the_bound_of_runs_with_tags_at_ten_of_its_points()
    {
        var scenario = Hall("seed=701", "warmup=0.9s", "duration=1.2s");
        var map = (await scenario.MapAsync(new CoverageOptions { Trials = 256, Step = new Length(5) })).Map;
        int[] picked = [.. Enumerable.Range(0, 10).Select(turn => 4 + (6 * turn))];
        Point[] points = [.. picked.Select(point => map.Points[point])];
        var bounds = new List<double>();

        foreach (var seed in Enumerable.Range(701, 3))
        {
            bounds.Add((await Halls.WithTags(scenario, points, seed).RunAsync())["localization.bound_m"]);
        }

        Assert.InRange(picked.Select(point => map.Bounds[point].Metres).Median() / bounds.Median(), 0.8, 1.2);
    }

    [Fact]
    public async Task The_map_is_the_same_on_any_number_of_threads()
    {
        var alone = await QuickStudy.Value;
        var shared = await Hall().MapAsync(Quick, threads: 2);

        Assert.Equal(alone.Map.Bounds, shared.Map.Bounds);
    }

    [Fact]
    public async Task The_files_hold_the_map_and_the_floor_plan_and_no_markup_of_the_users()
    {
        using var scratch = new ScratchFolder();
        var svg = $"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8 3'>{Hostile}</svg>";
        var scenario = Hall(
            $"floor_plan={{file: '{scratch.Write("plan.svg", svg)}', width: 80m}}",
            "radio.tx_power=10dBm",
            $"radios.\"{Hostile}\"={{position: [5, 5, 3]}}",
            $"localization.anchors=[a, b, c, d, e, f, '{Hostile}']");
        var folder = new CoverageFolder(scratch.PathOf("out"), "site.yaml");

        folder.Write(await scenario.MapAsync(Quick));

        var rows = File.ReadAllLines(folder.PathOf("coverage.csv"));
        Assert.Equal("x,y,anchors,bound_m", rows[0]);
        Assert.Equal(9 * 4, rows.Length - 1);
        Assert.Matches(@"^0,0,\d,[\d.]+$", rows[1]);
        Assert.Matches(@"^80,30,\d,$", rows[^1]);
        var (page, drawing) = (File.ReadAllText(folder.PathOf("coverage.html")), XDocument.Load(folder.PathOf("coverage.svg")));
        Assert.Contains(scenario.FloorPlan.Image.ToDataUri(), page.Replace("\\u002B", "+"));
        Assert.DoesNotContain(Hostile, page);
        Assert.Single(drawing.Descendants(), element => element.Name.LocalName == "image");
        Assert.DoesNotContain(drawing.Descendants(), element => element.Name.LocalName == "script");
        Assert.Equal(scenario.FloorPlan.Image.Bytes, Scenario.Load(folder.PathOf("scenario.yaml")).FloorPlan.Image.Bytes);
    }

    [Fact]
    public async Task A_map_replaces_an_earlier_one_and_nothing_else()
    {
        using var scratch = new ScratchFolder();
        var study = await QuickStudy.Value;
        new CoverageFolder(scratch.Root, "site.yaml").Write(study);
        new CoverageFolder(scratch.Root, "site.yaml").Write(study);

        Assert.Throws<InputException>(() => new CoverageFolder(scratch.Root, scratch.PathOf("scenario.yaml")));
        scratch.Write("notes.txt", "mine");
        Assert.Contains("notes.txt", Assert.Throws<InputException>(() => new CoverageFolder(scratch.Root, "site.yaml")).Message);
    }

    [Fact]
    public async Task A_runs_report_has_the_floor_plan()
    {
        using var scratch = new ScratchFolder();
        var plan = scratch.Write("plan.svg", "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 4 3'/>");
        var scenario = Hall($"floor_plan={{file: '{plan}', width: 40m}}", "duration=10ms", "warmup=0s");
        var options = new RunOptions { OutputFolder = scratch.PathOf("out"), Threads = 1 };

        await Simulation.RunAsync(scenario, options, TestContext.Current.CancellationToken);

        Assert.Contains(
            scenario.FloorPlan.Image.ToDataUri(), File.ReadAllText(scratch.PathOf("out/report.html")).Replace("\\u002B", "+"));
        Assert.True(File.Exists(scratch.PathOf("out/inputs/plan.svg")));
    }
}
