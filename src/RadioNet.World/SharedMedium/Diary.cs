using RadioNet.Protocols;
using RadioNet.World.Mac;
using RadioNet.World.Observations;

namespace RadioNet.World.SharedMedium;

/// <summary>Notes what one station does, for the report's timeline. It changes nothing.</summary>
internal sealed class Diary(Medium medium, Station station)
{
    // The limit is each station's own, so that what is kept does not depend on the tiles.
    private const int MostInNetwork = 1 << 19;
    private const int LeastForStation = 64;

    private readonly int _mostInEpoch = Math.Max(LeastForStation, MostInNetwork / medium.Site.Count);
    private int _noted;
    private TrueTime _restNotedUntil;
    private TrueTime _waitingSince;
    private TrueTime _unrecordedSince;

    public void BeginWait() => _waitingSince = medium.Now;

    public void NoteSending(Transmission sent, bool hasWaited)
    {
        if (hasWaited)
        {
            Add(EpisodeKind.Waited, _waitingSince, sent.Start, sent.Destination, sent.IsForTraffic);
        }

        var kind = sent is { Frame: null, Waveform: null } ? EpisodeKind.Acknowledged
            : sent.Retry > 0 ? EpisodeKind.Retried
            : EpisodeKind.Sent;
        Add(kind, sent.Start, sent.End, sent.Destination, sent.IsForTraffic);
    }

    public void NoteArrival(EpisodeKind fate, Transmission frame) =>
        Add(fate, frame.Start, frame.End, frame.Sender, frame.IsForTraffic);

    /// <summary>Of a frame for this station that has just ended, and that it did not follow to its end.</summary>
    public void NoteUnheard(Transmission frame)
    {
        if (station.Receiver.Attention.Hear(frame, medium.ToReference) == Hearing.Missed && !station.IsWaitingFor(frame))
        {
            NoteArrival(EpisodeKind.Missed, frame);
        }
        else if (frame.Frame is not { IsTimed: true })
        {
            // The copies of a flood are meant to overlap.
            NoteArrival(EpisodeKind.Collided, frame);
        }
    }

    public void NoteGivingUp(Frame frame) => Add(EpisodeKind.GaveUp, medium.Now, medium.Now, frame.Destination, frame.IsTraffic);

    /// <summary>Notes the time off or asleep so far. Call it before that state changes.</summary>
    public void NoteRest(TrueTime now)
    {
        var from = _restNotedUntil;
        var attention = station.Receiver.Attention;
        _restNotedUntil = TrueTime.Max(from, now);
        if (!station.IsOn)
        {
            AddRest(EpisodeKind.Off, from, now);
            return;
        }

        if (attention.Windows is { } windows)
        {
            AddRest(EpisodeKind.Dozed, TrueTime.Max(from, windows.KeptFrom), TrueTime.Min(now, attention.Until));
        }

        AddRest(EpisodeKind.Slept, TrueTime.Max(from, attention.Until), now);
    }

    public void EndEpoch(TrueTime now)
    {
        NoteRest(now);
        if (_noted > _mostInEpoch)
        {
            medium.Keep(new Episode(_unrecordedSince, now, station.Address, RadioAddress.Nobody, EpisodeKind.Unrecorded, false));
        }

        _noted = 0;
    }

    private void AddRest(EpisodeKind kind, TrueTime from, TrueTime until)
    {
        if (from < until)
        {
            Add(kind, from, until, RadioAddress.Nobody, isForTraffic: false);
        }
    }

    private void Add(EpisodeKind kind, TrueTime from, TrueTime until, RadioAddress peer, bool isForTraffic)
    {
        if (_noted < _mostInEpoch)
        {
            medium.Keep(new Episode(from, until, station.Address, peer, kind, isForTraffic));
            _noted++;
        }
        else if (_noted == _mostInEpoch)
        {
            _unrecordedSince = medium.Now;
            _noted++;
        }
    }
}
