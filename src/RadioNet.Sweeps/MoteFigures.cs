using RadioNet.Results;

namespace RadioNet.Sweeps;

/// <summary>
/// The figures of energy, routed traffic and receive windows. They end a sweep's tables, so that every other column has the same
/// place with them as without.
/// </summary>
internal static class MoteFigures
{
    public static bool Include(string figure) =>
        figure.Split('.') is ["energy" or "traffic", _] || (figure.Split('.') is ["mac", var key] && RunSummary.IsOfMotes(key));
}
