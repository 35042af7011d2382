using System.Text.Json.Nodes;
using RadioNet.Results.Files;
using RadioNet.Results.Report;

namespace RadioNet.Sweeps.Comparing;

/// <summary>The reasons why a difference between some results may not come from the keys that differ.</summary>
internal static class Caveats
{
    public static IEnumerable<string> Of(IReadOnlyList<Side> sides, Matching matching)
    {
        if (sides.DistinctBy(side => side.Build).Count() > 1)
        {
            var builds = sides.Select(side => $"{side.Name}: {side.Build ?? "an earlier release"}");
            yield return $"These come from different builds of RadioNet, whose models may differ ({string.Join("; ", builds)}).";
        }

        if (sides.Any(side => !side.Assemblies.SequenceEqual(sides[0].Assemblies)))
        {
            yield return "These were run with different --protocols assemblies.";
        }

        var syncs = sides.SelectMany(side => side.Runs).Select(run => run.Content["sync"]).OfType<JsonObject>();
        if (syncs.DistinctBy(sync => sync["reference"] is null).Count() > 1)
        {
            yield return "Some sync errors are against a root, and others against the network's mean time. Compare the errors "
                + "between radios, such as sync.neighbour_rms_ns.";
        }

        foreach (var caveat in sides.SelectMany((side, index) => side.IsSweep ? OfSweep(side, index, matching) : OfRun(side)))
        {
            yield return caveat;
        }

        var silent = sides.Where(side => side.Cases[0].Settings is null).Select(side => side.Name).ToList();
        if (sides.Count > 1 && silent.Count > 0)
        {
            var areEqual = matching.Matches.All(match => match.Cases.DistinctBy(each => each.Digest).Count() == 1);
            yield return $"An earlier release kept no scenario in {string.Join(" or ", silent)}, so only varied keys show."
                + (areEqual ? " By their hashes, the scenarios are the same."
                : sides.DistinctBy(side => side.Build).Count() == 1 ? " By their hashes, the scenarios differ."
                : "");
        }
    }

    private static IEnumerable<string> OfRun(Side side)
    {
        var run = side.Runs.Single();
        if (!run.IsComplete)
        {
            yield return run.Content["sync"] is null
                ? $"{side.Name} was killed or is still running, and has no figures."
                : $"{side.Name} was interrupted or failed at {Amount.Instant(run["simulated_s"])} s. Its figures end there.";
        }

        foreach (var later in ResultFolder.RunsAside(side.Folder))
        {
            yield return $"A later run in {side.Name} has not finished, and is left out. It is in {later.Folder}.";
        }

        foreach (var warning in run.Warnings)
        {
            yield return $"In {side.Name}: {warning}";
        }
    }

    private static IEnumerable<string> OfSweep(Side side, int index, Matching matching)
    {
        var runs = side.Runs.Count();
        var seeds = side.Cases.SelectMany(each => each.BySeed.Keys).Distinct().Count();
        var full = side.Varied!.Aggregate((double)seeds, (product, key) => product * side.ValuesOf(key).Count);
        if (runs < full)
        {
            yield return $"{side.Name} has {runs} of the {full:0} runs that its values and seeds make. It may have been "
                + "interrupted, or some runs failed.";
        }

        var paired = matching.Matches
            .SelectMany(match => match.Cases[index].BySeed
                .Where(run => (index == 0 ? match.Cases.Skip(1).DefaultIfEmpty(match.Cases[0]) : match.Cases.Take(1))
                    .Any(partner => partner.BySeed.ContainsKey(run.Key))))
            .DistinctBy(run => run.Value).Count();
        if (paired < runs)
        {
            yield return $"Runs of {side.Name} with no partner in values and seed are left out: {runs - paired} of {runs}.";
        }

        if (side.Runs.Where(run => run.Warnings.Count > 0).ToList() is [var first, ..] warned)
        {
            yield return $"In {warned.Count} of {runs} runs of {side.Name} there are warnings, such as: {first.Warnings[0]}";
        }
    }
}
