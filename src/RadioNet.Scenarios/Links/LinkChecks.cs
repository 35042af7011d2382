using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Model;

namespace RadioNet.Scenarios.Links;

/// <summary>Refuses what measured links contradict or cannot give, and names the keys that they leave with no effect.</summary>
internal static class LinkChecks
{
    public static void Run(Scenario scenario, string source, Reading reading)
    {
        var channel = scenario.Channel;
        if (channel.Snr is not null)
        {
            reading.Refuse("channel.snr", "the table of links sets each link's power; give one or the other");
        }

        if (scenario.Mobility is not null || scenario.Radios.Any(radio => radio.Route.Count > 0))
        {
            reading.Refuse(
                scenario.Mobility is null ? "radios" : "mobility", "measured links hold only while the radios stand still");
        }

        if (channel.PathLoss != new PathLossSettings())
        {
            reading.Notices.Add($"{source}: the measured links take the place of channel.path_loss, shadowing included.");
        }

        var hasObstacles = channel.Walls.Count > 0 || channel.Obstruction.Share > 0;
        if (scenario.HasPositions)
        {
            if (hasObstacles)
            {
                reading.Notices.Add($"{source}: the measured links include every loss, so obstacles add only their delay.");
            }

            return;
        }

        reading.Notices.Add($"{source}: this table of links gives no positions, so every flight time is zero, and errors that "
            + "come from flight time are missing. Give a layout of positions beside channel.links to have them.");
        var needy = scenario.Localization is not null ? "localization"
            : scenario.Ranging is not null ? "ranging"
            : hasObstacles ? channel.Walls.Count > 0 ? "channel.walls" : "channel.obstruction"
            : null;
        if (needy is not null)
        {
            reading.Refuse(needy, "this needs positions, and a table of links has none; give a layout beside channel.links");
        }
    }
}
