using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.World.Mac;

/// <summary>A station that detects a sender, and at what power over its thermal noise.</summary>
internal readonly record struct Hearer(Station Station, double Power);

/// <summary>A transmission while it is on the air, or a capture while it listens.</summary>
internal sealed class Airing
{
    private readonly long _sequence;

    public Airing(Transmission transmission) => (Transmission, Radio, Start, End, _sequence) =
        (transmission, transmission.Sender, transmission.Start, transmission.End, transmission.Sequence);

    // Negative numbers keep captures apart from the listener's transmissions.
    public Airing(RadioAddress listener, Command.Capture capture) =>
        (Capture, Radio, Start, End, _sequence) = (capture, listener, capture.Start, capture.End, -1 - capture.Sequence);

    public Transmission? Transmission { get; }

    public Command.Capture? Capture { get; }

    public RadioAddress Radio { get; }

    public TrueTime Start { get; }

    public TrueTime End { get; }

    public EventOrder Onset => new(Start + DcfTiming.Sensing, (int)MediumEvent.Onset, Radio, _sequence);

    public Point Place { get; set; }

    /// <summary>The region's stations in earshot.</summary>
    public Hearer[] Hearers { get; set; } = [];

    /// <summary>The nearby transmissions that overlap it so far.</summary>
    public List<Airing>? Overlaps { get; set; }

    /// <summary>Whether another region told of it only when the medium had already reached its onset.</summary>
    public bool IsLate { get; init; }

    public bool HasLateOverlap { get; private set; }

    public void NoteOverlap(Airing other)
    {
        if (other.Transmission is not null)
        {
            (Overlaps ??= []).Add(other);
            HasLateOverlap |= other.IsLate;
        }
    }
}
