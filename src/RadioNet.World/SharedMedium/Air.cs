using System.Runtime.InteropServices;
using RadioNet.Protocols;
using RadioNet.World.Mac;

namespace RadioNet.World.SharedMedium;

/// <summary>Tracks what is on the air over a tile: who hears each transmission, and what overlaps it.</summary>
/// <param name="site">The truth.</param>
/// <param name="stations">The tile's own.</param>
internal sealed class Air(Site site, RadioMap<Station> stations)
{
    private readonly IAirings _onAir = site.Budget.Measured is { } links
        ? new AiringsByLink(site, links, stations)
        : new AiringsByPlace(site);
    private readonly Audiences _audiences = new(site, stations);
    private readonly List<Airing> _nearby = [];
    private readonly List<Interferer> _interferers = [];

    public void Begin(Airing airing)
    {
        if (airing.Capture is { } capture)
        {
            airing.Channel = stations[airing.Radio]!.Receiver.BeginCapture(capture);
        }

        _nearby.Clear();
        _onAir.Add(airing, _nearby);
        foreach (var other in _nearby)
        {
            // One that is told of late may have ended before the other began.
            if (other.Start < airing.End)
            {
                airing.NoteOverlap(other);
                other.NoteOverlap(airing);
            }
        }

        if (airing.Transmission is { } transmission)
        {
            airing.Hearers = _audiences.Of(airing.Radio, airing.Start, airing.Channel);
            foreach (var (station, power) in airing.Hearers)
            {
                station.Sense(transmission, power);
            }
        }
    }

    public void Finish(Airing airing)
    {
        _onAir.Remove(airing);
        if (airing.Transmission is { } transmission)
        {
            foreach (var (station, power) in airing.Hearers)
            {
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
    }

    /// <summary>Whether a prospect can lead to an onset before an instant that reaches anyone who reads an airing.</summary>
    public bool MayDisturb(in Prospect prospect, Airing airing, TrueTime before)
    {
        if (airing.Transmission is not { } transmission)
        {
            return FeltFrom(prospect, airing.Radio) < before;
        }

        foreach (var (station, _) in airing.Hearers)
        {
            if (station.Receiver.MustDecode(transmission) && FeltFrom(prospect, station.Address) < before)
            {
                return true;
            }
        }

        return false;
    }

    private TrueTime FeltFrom(in Prospect prospect, RadioAddress listener) =>
        site.Lookahead.OnsetOf(prospect, site.Hops.Between(prospect.Radio, listener));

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
