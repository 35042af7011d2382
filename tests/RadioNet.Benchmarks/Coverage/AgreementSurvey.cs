using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Results.Coverage;

namespace RadioNet.Benchmarks.Coverage;

/// <summary>Measures the table of docs/coverage.md. Each case takes minutes.</summary>
internal static class AgreementSurvey
{
    private const int FirstSeed = 701;

    private static readonly Dictionary<string, string[]> Cases = new()
    {
        ["office"] = [],
        ["walls"] = [Halls.Walls, "channel.path_loss.shadowing=4dB"],
        ["no-echoes"] = ["channel.multipath=none", "radio.tx_power=10dBm"],
        ["four-neighbours"] = ["ranging.neighbours=4", "channel.multipath=tgn-d"],
        ["three-dimensions"] =
        [
            "localization.dimensions=3", "radios.a.position=[0, 0, 10]", "radios.c.position=[40, 30, 10]",
            "radios.e.position=[20, 4, 0]", "radios.f.position=[18, 26, 8]",
        ],
        ["tdoa"] = [.. Halls.Tdoa],
        ["tdoa-walls"] = [.. Halls.Tdoa, Halls.Walls],
        ["uwb"] = [.. Halls.Uwb],
        ["uwb-walls"] = [.. Halls.Uwb, Halls.ThickWalls, "channel.ground={}"],
        ["uwb-calibrated"] =
        [
            .. Halls.Uwb, "radio.front_end.tx_delay={normal: [0ns, 1.4ns]}", "ranging.calibrate=true",
            "ranging.front_end_tolerance=1.4ns", "warmup=4.6s", "duration=5s",
        ],
        ["uwb-tdoa"] = [.. Halls.Uwb, "localization.method=tdoa", "warmup=4.2s", "duration=4.6s"],
        ["60GHz"] =
            ["radio.phy=ieee802153c-hsi", "radio.tx_power=40dBm", "radio.sensitivity=-70dBm", "channel.path_loss.exponent=2"],
    };

    /// <summary>Surveys the named cases, or all of them.</summary>
    public static async Task<int> RunAsync(string[] names)
    {
        if (!names.All(Cases.ContainsKey))
        {
            await Console.Error.WriteLineAsync($"The cases are {string.Join(", ", Cases.Keys)}.");
            return 2;
        }

        foreach (var name in names.Length > 0 ? names : [.. Cases.Keys])
        {
            await CompareWithTagsAsync(name);
            await CompareWithRandomPlacementsAsync(name);
        }

        return 0;
    }

    private static async Task CompareWithTagsAsync(string name)
    {
        var scenario = Halls.Hall([.. Cases[name], $"seed={FirstSeed}"]);
        var map = (await scenario.MapAsync(new CoverageOptions { Height = new Length(1) })).Map;

        // A point's bound_m rests on a median of its tags' errors. With 48 tags that alone is uncertain by 7% or more.
        var seeds = name == "60GHz" ? 12 : 192;
        var random = RandomKey.FromSeed(FirstSeed).With(name).Open();
        int[] picked = [.. Enumerable.Range(0, map.Points.Length).OrderBy(_ => random.NextBits()).Take(10)];

        var tags = await SimulatedTags.RunAsync(scenario, [.. picked.Select(point => map.Points[point])], FirstSeed, seeds);

        var errors = new List<double>();
        var singleErrors = new List<double>();
        foreach (var (tag, point) in picked.Index())
        {
            var (anchors, metres) = map.Bounds[point];
            Console.WriteLine(
                $"{map.Points[point]}: {anchors} anchors, map {metres:G3}, "
                + $"tags {tags.BoundAt(tag):G3}, located {tags.AvailabilityAt(tag):P0}");
            if (double.IsFinite(metres))
            {
                errors.Add((metres / tags.BoundAt(tag)) - 1);
                singleErrors.AddRange(
                    tags.BoundsBySeedAt(tag).Where(double.IsFinite).Select(bound => Math.Abs((metres / bound) - 1)));
            }
        }

        Console.WriteLine(
            $"{name}: mean {errors.Mean():P0}; points median {errors.Select(Math.Abs).Median():P0}, "
            + $"worst {errors.MaximumAbsolute():P0}; one tag of one seed {singleErrors.Median():P0}");
    }

    private static async Task CompareWithRandomPlacementsAsync(string name)
    {
        var options = new CoverageOptions { Place = 8, Step = new Length(2), Height = new Length(1) };

        var study = await Halls.Hall([.. Cases[name], $"seed={FirstSeed}"]).MapAsync(options);

        var (placed, random) = (study.Map.Quantile(0.9), Halls.BestOfRandom(study.Plan, study.Model, 100));
        Console.WriteLine($"{name}: 90th percentile placed {placed:G3}, best random {random:G3}");
    }
}
