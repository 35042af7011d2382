namespace RadioNet.World.Surveys;

/// <summary>Foresees how a run's processor time falls on its radios. One in a crowd costs far more than one on its own.</summary>
internal static class ExpectedWork
{
    /// <returns>Seconds, by address.</returns>
    public static double[] Of(Site site)
    {
        var connectivity = new Connectivity(site);
        var workload = new Workload(site, connectivity);

        // Working out every link would take too long, so the radios in earshot stand in for a radio's neighbours.
        var inEarshot = site.Radios.AsParallel().AsOrdered().Select(radio => site.Earshots.Of(radio).Count).ToArray();
        var shareThatWorks = connectivity.MeanDegree / Math.Max(1, inEarshot.Average());
        var seconds = inEarshot.Distinct().ToDictionary(
            count => count, count => new ProcessorTime(site, count * shareThatWorks, workload).SecondsPerRadio);
        return Array.ConvertAll(inEarshot, count => seconds[count]);
    }
}
