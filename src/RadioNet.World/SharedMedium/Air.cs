using System.Runtime.InteropServices;
using RadioNet.World.Mac;

namespace RadioNet.World.SharedMedium;

/// <summary>Tracks what is on the air over a tile: who hears each transmission, and what overlaps it.</summary>
/// <param name="site">The truth.</param>
/// <param name="stations">The tile's own.</param>
/// <param name="mostLinks">As for the <see cref="Audiences"/>.</param>
internal sealed class Air(Site site, RadioMap<Station> stations, long mostLinks)
{
    private readonly IAirings _onAir = site.Budget.Measured is { } links
        ? new AiringsByLink(site, links, stations)
        : new AiringsByPlace(site);
    private readonly Audiences _audiences = new(site, stations, mostLinks);
    private readonly List<Airing> _nearby = [];
    private readonly List<Interferer> _interferers = [];
    private readonly Queue<Airing> _ended = new();
    private EventOrder _latestOnset;

    /// <summary>Works out who hears an airing, unless that is known.</summary>
    public Airing WithHearers(Airing airing)
    {
        if (!airing.HasHearers && airing.Transmission is not null)
        {
            airing.Hearers = _audiences.Of(airing.Radio, airing.Start, airing.Channel);
            airing.HasHearers = true;
        }

        return airing;
    }

    public void Begin(Airing airing)
    {
        if (airing.Capture is { } capture)
        {
            stations[airing.Radio]!.MoveTo(airing.Onset.Time);
            airing.Channel = stations[airing.Radio]!.Receiver.BeginCapture(capture);
        }

        airing.IsLate = airing.Onset.CompareTo(_latestOnset) < 0;
        _latestOnset = airing.IsLate ? _latestOnset : airing.Onset;
        _nearby.Clear();
        _onAir.Add(airing, _nearby);
        foreach (var other in _nearby)
        {
            if (other.Start < airing.End && airing.Start < other.End)
            {
                airing.NoteOverlap(other);
                other.NoteOverlap(airing);
            }
        }

        foreach (var (station, power) in WithHearers(airing).Hearers)
        {
            station.MoveTo(airing.Onset.Time);
            station.Sense(airing.Transmission!, power);
        }
    }

    public void Finish(Airing airing, TrueTime now)
    {
        _onAir.SortOverlaps(airing);
        if (airing.Transmission is { } transmission)
        {
            foreach (var (station, power) in airing.Hearers)
            {
                station.MoveTo(now);
                if (station.Receiver.Release(transmission))
                {
                    station.Decoder.Decode(transmission, power, InterferersAt(station, airing));
                }
                else if (transmission.IsFor(station.Address) && station.IsOn)
                {
                    station.Diary?.NoteUnheard(transmission);
                }
            }
        }
        else
        {
            var listener = stations[airing.Radio]!;
            listener.Decoder.HandOver(airing.Capture!, InterferersAt(listener, airing).ToArray(), airing.Channel);
        }

        // Otherwise each airing would keep the whole chain of those before it alive.
        airing.Overlaps = null;
        airing.HasEnded = true;
        _ended.Enqueue(airing);
    }

    /// <summary>One that has ended is kept for as long as news may come of another that it overlaps.</summary>
    public void ForgetEndedBy(TrueTime time)
    {
        while (_ended.TryPeek(out var airing) && airing.End <= time)
        {
            _onAir.Remove(_ended.Dequeue());
        }
    }

    /// <summary>The span lasts until the next call.</summary>
    private ReadOnlySpan<Interferer> InterferersAt(Station receiver, Airing airing)
    {
        if (airing.Overlaps is null)
        {
            return [];
        }

        _interferers.Clear();
        foreach (var other in airing.Overlaps)
        {
            var faded = PowerAt(receiver, other.Hearers);
            var power = faded > 0 ? faded
                : other.Radio == receiver.Address ? double.PositiveInfinity
                : Math.Min(
                    site.Budget.MeanPower(other.Radio, receiver.Address, other.Start, other.Channel),
                    site.Budget.SensitivityOf(receiver.Address));
            if (power > 0)
            {
                _interferers.Add(new Interferer(other.Transmission!, power, IsInEarshot: faded > 0));
            }
        }

        return CollectionsMarshal.AsSpan(_interferers);
    }

    private static double PowerAt(Station receiver, Hearer[] hearers)
    {
        foreach (var (station, power) in hearers)
        {
            if (station == receiver)
            {
                return power;
            }
        }

        return 0;
    }
}
