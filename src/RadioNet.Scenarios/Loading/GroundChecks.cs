using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Files;

namespace RadioNet.Scenarios.Loading;

/// <summary>Refuses a ground that cannot reflect, and warns of a path loss that may have the ground in it already.</summary>
internal static class GroundChecks
{
    private const string Path = "channel.ground";

    // Keeps the reflection within the 100 µs that an echo may trail by.
    private const double HighestMetres = 10_000;

    public static void Run(Scenario scenario, Reading reading)
    {
        if (scenario.Channel.Ground is not { } ground || !reading.IsSound(Path) || scenario.Radios.Count == 0)
        {
            return;
        }

        if (FaultOf(scenario, ground.Level.Metres) is { } fault)
        {
            reading.Refuse(Path, fault);
        }
        else if (scenario.Channel is { Snr: null, PathLoss.Exponent: > 2 and var exponent })
        {
            reading.Notices.Add($"{Path}: far out, the reflection steepens the path loss from an exponent of {exponent} to "
                + $"{exponent + 2}. If {exponent} allows for the ground already, set channel.path_loss.exponent to 2.");
        }
    }

    private static string? FaultOf(Scenario scenario, double level)
    {
        if (scenario.Channel.Gains is not null)
        {
            return "measured links have the ground's reflection in them already; give one or the other";
        }

        if (!scenario.HasPositions)
        {
            return "this needs the radios' positions";
        }

        foreach (var radio in scenario.Radios)
        {
            foreach (var z in radio.Route.Select(stop => stop.Position.Z).Prepend(radio.Position.Z))
            {
                if (z <= level || z > level + HighestMetres)
                {
                    return $"radio {Wording.Quote(radio.Id)} is at z = {z} m, and must be above the ground at {level} m, "
                        + $"by at most {HighestMetres / 1e3} km; give the radios a height, or set {Path}.level";
                }
            }
        }

        return null;
    }
}
