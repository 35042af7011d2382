using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World.Mac;

namespace RadioNet.World.SharedMedium;

/// <summary>A station that detects a sender, and at what power over its thermal noise.</summary>
internal readonly record struct Hearer(Station Station, double Power);

/// <summary>A transmission while it is on the air, or a capture while it listens.</summary>
internal sealed class Airing
{
    public Airing(Transmission transmission)
    {
        Transmission = transmission;
        Start = transmission.Start;
        End = transmission.End;
        Channel = transmission.Channel;
        Onset = new EventOrder(transmission.Onset, (int)MediumEvent.Onset, transmission.Sender, transmission.Sequence);
    }

    public Airing(RadioAddress listener, Command.Capture capture, TrueTime onset)
    {
        Capture = capture;
        Start = capture.Start;
        End = capture.End;

        // Negative numbers keep captures apart from the listener's transmissions.
        Onset = new EventOrder(onset, (int)MediumEvent.Onset, listener, -1 - capture.Sequence);
    }

    public Transmission? Transmission { get; }

    public Command.Capture? Capture { get; }

    public RadioAddress Radio => Onset.Source;

    public TrueTime Start { get; }

    public TrueTime End { get; }

    public EventOrder Onset { get; }

    /// <summary>A capture's is the one that its radio is tuned to when it begins.</summary>
    public int Channel { get; set; }

    public Point Place { get; set; }

    /// <summary>The tile's stations in earshot.</summary>
    public Hearer[] Hearers { get; set; } = [];

    /// <summary>The nearby transmissions that overlap it so far.</summary>
    public List<Airing>? Overlaps { get; set; }

    /// <summary>Whether <see cref="Hearers"/> have been worked out.</summary>
    public bool HasHearers { get; set; }

    public bool HasEnded { get; set; }

    /// <summary>Whether the medium took a later onset first, as it may while another tile has yet to tell its news.</summary>
    public bool IsLate { get; set; }

    public bool HasLateOverlap { get; private set; }

    public void NoteOverlap(Airing other)
    {
        // A radio's own transmitter drowns its receiver on any channel.
        if (!HasEnded && other.Transmission is not null && (other.Channel == Channel || other.Radio == Radio))
        {
            (Overlaps ??= []).Add(other);
            HasLateOverlap |= IsLate || other.IsLate;
        }
    }
}
