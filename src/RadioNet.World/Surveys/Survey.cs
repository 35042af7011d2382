using RadioNet.Scenarios;

namespace RadioNet.World.Surveys;

/// <summary>What can be said of a scenario without running it.</summary>
internal sealed record Survey(Connectivity Connectivity, Workload Workload, IReadOnlyList<string> Warnings)
{
    public static Survey Of(Scenario scenario) => Of(new Site(scenario));

    public static Survey Of(Site site)
    {
        var connectivity = new Connectivity(site);
        var workload = new Workload(site, connectivity);
        return new Survey(
            connectivity,
            workload,
            [
                .. site.Scenario.Notices,
                .. Surveys.Warnings.OfSettings(site.Scenario),
                .. Surveys.Warnings.OfNetwork(site, connectivity, workload),
                .. MoteWarnings.Of(site, connectivity),
                .. SlotWarnings.Of(site.Scenario, connectivity, workload),
            ]);
    }
}
