using RadioNet.Protocols;
using RadioNet.Results.Pages;
using RadioNet.Results.Report;
using RadioNet.World.Observations;

namespace RadioNet.Results.Explaining.Timelines;

/// <summary>How a timeline names and draws one kind of episode.</summary>
/// <param name="Name">For the legend.</param>
/// <param name="Look">Of its bars and its marks.</param>
/// <param name="Preposition">Stands before the other radio.</param>
internal sealed record EpisodeStyle(string Name, Look Look, string Preposition = "")
{
    private const double FrameWidth = 11;

    public static EpisodeStyle Of(EpisodeKind kind) => kind switch
    {
        EpisodeKind.Off => new("Off", Bar("#555555", 5)),
        EpisodeKind.Slept => new("Asleep", Bar("#C8C8C8", FrameWidth)),
        EpisodeKind.Dozed => new("Asleep between slots", Bar("#E0E0E0", FrameWidth)),
        EpisodeKind.Unrecorded => new("Too busy to record", Bar("#777777", 2) with { Dash = "dot" }),
        EpisodeKind.Waited => new("Waited", Bar("#E69F00", 4), "to send to"),
        EpisodeKind.Received => new("Received", Frame("#009E73", "circle") with { Size = 10, IsOpen = true }, "from"),
        EpisodeKind.Sent => new("Sent", Frame("#0072B2", "square"), "to"),
        EpisodeKind.Acknowledged => new("Acknowledged", Frame("#56B4E9", "circle") with { Size = 4 }, "a frame from"),
        EpisodeKind.Retried => new("Retried", Frame("#CC79A7", "diamond") with { Size = 9 }, "to"),
        EpisodeKind.Missed => new("Missed while asleep", Frame("#777777", "triangle-down"), "a frame from"),
        EpisodeKind.Faded => new("Lost in noise", Frame("#8C6D1F", "triangle-up"), "on its way from"),
        EpisodeKind.Collided => new("Collided", Frame("#D55E00", "x") with { Size = 9 }, "on its way from"),
        _ => new("Gave up", Frame(Palette.Ink, "star") with { Size = 11 }, "sending to"),
    };

    public string Describe(Episode episode, RunContext context)
    {
        var peer = episode.Peer == RadioAddress.Everyone ? "all" : context.IdOf(episode.Peer);
        return Name + (peer is null ? "" : $" {Preposition} {peer}") + (episode.IsForTraffic ? " (traffic)" : "")
            + (episode.Until > episode.From ? $", {Amount.Time((episode.Until - episode.From).Nanoseconds)}" : "");
    }

    private static Look Bar(string colour, double width) => new(colour) { LineWidth = width };

    private static Look Frame(string colour, string marker) => new(colour, marker) { LineWidth = FrameWidth, Size = 6 };
}
