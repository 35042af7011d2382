using RadioNet.Core;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Files;
using RadioNet.World.Propagation;

namespace RadioNet.World.Surveys;

/// <summary>Radios on a wall's line, as a floor plan's anchors often are. Nothing tells their side of it.</summary>
internal static class WallWarnings
{
    // Every wall through a place crosses one of these, drawn to both sides of it. They are half a millimetre long.
    private static readonly Point[] Probes = [new(4e-4, 3e-4), new(-3e-4, 4e-4)];

    public static IEnumerable<string> Of(Scenario scenario)
    {
        if (scenario.Channel.WallEntries.All(entry => entry is { File: null, Thickness: null }))
        {
            yield break;
        }

        var walls = new WallIndex(scenario.Channel.Walls);
        var onWalls = scenario.Radios.Where(radio => IsOnAny(walls, radio.Position)).ToList();
        if (onWalls is [var first, ..])
        {
            yield return $"Walls pass through {Wording.Count(onWalls.Count, "radio")}, starting with {Wording.Quote(first.Id)}. "
                + "Which side such a radio is on depends on the order of the wall's ends: move it a centimetre into its room.";
        }
    }

    private static bool IsOnAny(WallIndex walls, Point place) =>
        Array.Exists(Probes, probe => walls.Between(place - probe, place + probe).Count > 0);
}
