using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Layouts;
using RadioNet.Scenarios.Model;

namespace RadioNet.Scenarios.Walls;

/// <summary>Makes the walls that <c>channel.walls</c> lists or keeps in files.</summary>
internal sealed class WallList(Scenario scenario, LayoutFrame frame, Reading reading)
{
    private const string Path = "channel.walls";

    public ChannelSettings Resolve()
    {
        var channel = scenario.Channel;
        if (channel.WallEntries.Count == 0 || !reading.IsSound(Path))
        {
            return channel;
        }

        Wall[] walls = [.. channel.WallEntries.SelectMany((entry, index) => WallsOf(entry, $"{Path}.{index}"))];
        NoteMaterialsOutOfBand(walls);
        return channel with { Walls = walls, WallEntries = [.. channel.WallEntries.Select(WithUsualLoss)] };
    }

    // A saved scenario states its defaults, and a stored sweep knows its runs by that text.
    private static WallEntry WithUsualLoss(WallEntry entry) =>
        entry is { File: null, Thickness: null, Loss: null } ? entry with { Loss = Wall.UsualLoss } : entry;

    private static string? FaultOf(WallEntry entry) => entry switch
    {
        { File: null, Crs: not null } => "crs describes a file; from and to are in metres",
        { File: null } => Wall.FaultOf(entry),
        { From: not null } or { To: not null } => "give from and to, or a file, but not both",
        { Crs: { } crs } when CoordinateSystem.Named(crs) is null =>
            $"{CoordinateSystem.Unknown(crs)}; if it keeps distances true, use {CoordinateSystem.Words}",
        _ => null,
    };

    private List<Wall> WallsOf(WallEntry entry, string path)
    {
        if (FaultOf(entry) is { } fault)
        {
            reading.Refuse(path, fault);
            return [];
        }

        if (entry.File is null)
        {
            return [Wall.Of(entry)];
        }

        // With the layout in doubt, so is the meaning of the file's coordinates.
        if (scenario.Radios.Count == 0
            || reading.Problems.Try(() => WallFile.Read(entry, frame, reading.Notices)) is not { } walls)
        {
            return [];
        }

        NoteIfMisplaced(walls, entry.File.Name);
        return walls;
    }

    private void NoteIfMisplaced(List<Wall> walls, string source)
    {
        var plan = Bounds.Of(walls.SelectMany(wall => new[] { wall.From, wall.To }));
        var site = Bounds.Of(
            scenario.Radios.SelectMany(radio => radio.Route.Select(stop => stop.Position).Append(radio.Position)));
        if (plan.Low.X > site.High.X || plan.High.X < site.Low.X || plan.Low.Y > site.High.Y || plan.High.Y < site.Low.Y)
        {
            reading.Notices.Add($"{source}: the walls, within {Corners(plan)}, are all outside the radios' area, "
                + $"{Corners(site)}, so no link crosses one. Check their units and origin.");
        }

        static string Corners(Bounds box) => $"[{box.Low.X:0.#}, {box.Low.Y:0.#}] to [{box.High.X:0.#}, {box.High.Y:0.#}] m";
    }

    private void NoteMaterialsOutOfBand(Wall[] walls)
    {
        var carrier = scenario.Radio.Carrier;
        foreach (var material in walls.Select(wall => wall.Material).OfType<Material>().Distinct())
        {
            if (MaterialConstants.Of(material) is var constants && !constants.HoldAt(carrier))
            {
                reading.Notices.Add($"{Path}: the figures for {ScalarShapes.NameOf(material)} hold from "
                    + $"{constants.LowestGigahertz} to {constants.HighestGigahertz} GHz, "
                    + $"and are extrapolated to {carrier.Hertz / 1e9:0.###} GHz.");
            }
        }
    }
}
