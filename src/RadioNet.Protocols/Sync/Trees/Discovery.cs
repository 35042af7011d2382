using RadioNet.Core;

namespace RadioNet.Protocols.Sync.Trees;

/// <summary>
/// Finds a parent. Radios that have joined send beacons, ever more rarely as in Trickle (RFC 6206); a radio in need asks for
/// them. A listener waits in proportion to the link's cost before it tries a sender, so the flood takes good links first.
/// Every neighbour must decode a broadcast, so those that <see cref="Redundancy"/> finds needless are left out.
/// </summary>
internal sealed class Discovery
{
    private const int LongestGapInIntervals = 32;
    private const int MostTries = 4;

    private readonly IRadio _radio;
    private readonly Membership _membership;
    private readonly Duration _interval;
    private readonly Action<RadioAddress> _tryParent;
    private readonly Duration _beaconJitter;
    private readonly Duration _waitPerCost;
    private readonly Duration _firstRetry;
    private readonly Duration _exchangeTime;
    private readonly Redundancy _redundancy;
    private Candidate? _candidate;
    private Alarm? _nextTry;
    private Alarm? _nextBeacon;
    private Alarm? _answer;
    private int _beaconsHeard;
    private LocalTime? _solicitationHeardAt;

    public Discovery(
        IRadio radio, Membership membership, Duration interval, bool needsAllNeighbours, Action<RadioAddress> tryParent)
    {
        var slowness = MoteTiming.SlownessOf(radio.Datasheet.Phy);
        _radio = radio;
        _membership = membership;
        _interval = interval;
        _tryParent = tryParent;
        _beaconJitter = Duration.FromMilliseconds(8) * slowness;
        _waitPerCost = Duration.FromMilliseconds(6) * slowness;
        _firstRetry = Duration.FromMilliseconds(100) * slowness;
        _exchangeTime = WaveShape.ExchangeTime * slowness;
        _redundancy = new Redundancy(membership, mostCounted: interval / 2 / _exchangeTime, needsAllNeighbours);
        radio.Listen<Beacon>(OnBeacon);
        radio.Listen<Solicitation>(OnSolicitation);
    }

    /// <summary>How many radios' beacons have been heard.</summary>
    public int Neighbours => _redundancy.Neighbours;

    /// <summary>A crowd that reacts to one frame spreads out over this long, so that the later ones hear the first.</summary>
    private Duration CrowdSpread => Duration.Min(_exchangeTime * Neighbours, _interval / 2);

    private Duration AnswerSpread => _redundancy.IsInCrowd ? CrowdSpread : _beaconJitter;

    /// <summary>In a crowd's election, the claims of roots that are about to give way would jam the medium.</summary>
    private bool IsGivingWay =>
        _redundancy.IsInCrowd && _candidate is { Route.Reign: var better } && better.Outranks(_membership.Route!.Value.Reign);

    /// <summary>Asks for beacons. In a crowd, the answers to a neighbour that has just asked serve as well.</summary>
    public void Solicit()
    {
        if (!(_redundancy.IsInCrowd && _radio.Now - _solicitationHeardAt < CrowdSpread))
        {
            _radio.Send(RadioAddress.Everyone, default(Solicitation));
        }
    }

    /// <summary>Tells the neighbours of a new path now, and again at growing gaps.</summary>
    public void Advertise()
    {
        if (!_redundancy.IsCovered)
        {
            BeaconWithin(_beaconJitter);
        }

        _nextBeacon?.Cancel();
        AdvertiseWithin(gapInIntervals: 3);
    }

    /// <summary>Stops trying a neighbour, because it has replied.</summary>
    public void Settle(RadioAddress neighbour)
    {
        if (_candidate?.Address == neighbour)
        {
            _nextTry?.Cancel();
            _candidate = null;
        }
    }

    private void AdvertiseWithin(int gapInIntervals) =>
        _nextBeacon = _radio.After(_interval * (gapInIntervals * _radio.Random.Uniform(0.5, 1)), () =>
        {
            if (!_redundancy.SkipsRepeat())
            {
                BeaconWithin(_beaconJitter);
            }

            AdvertiseWithin(Math.Min(LongestGapInIntervals, 8 * gapInIntervals));
        });

    private void OnSolicitation(Reception<Solicitation> solicitation)
    {
        _solicitationHeardAt = _radio.Now;
        BeaconWithin(_membership.IsRoot ? _beaconJitter : AnswerSpread);
    }

    private void BeaconWithin(Duration longestWait)
    {
        if (_membership.Route is null || _answer?.IsPending == true)
        {
            return;
        }

        _beaconsHeard = 0;
        _answer = _radio.After(longestWait * _radio.Random.Uniform(), () =>
        {
            if (_beaconsHeard < Redundancy.EnoughBeacons && !IsGivingWay)
            {
                _redundancy.NoteSent();
                _radio.Send(RadioAddress.Everyone, new Beacon(_membership.Route.Value, _membership.IsStale));
            }
        });
    }

    private void OnBeacon(Reception<Beacon> beacon)
    {
        var (offered, linkCost) = (beacon.Message.Route, Route.CostOf(beacon.Snr));
        _redundancy.NoteHeard(beacon.Sender, beacon.Message, beacon.Snr);
        _membership.NoteNeighbour();
        _beaconsHeard += offered.Reign == _membership.Route?.Reign ? 1 : 0;
        if (beacon.Message.IsStale)
        {
            return;
        }

        if (_membership.Prefers(offered, linkCost))
        {
            Consider(new Candidate(beacon.Sender, offered.Extended(linkCost)), linkCost);
        }
        else if (_membership.Route is { } own && !_membership.IsStale && own.Reign.Outranks(offered.Reign))
        {
            BeaconWithin(AnswerSpread);
        }
    }

    private void Consider(Candidate candidate, float linkCost)
    {
        if (_candidate is not { Route: var best })
        {
            TryAfter(_waitPerCost * (linkCost * _radio.Random.Uniform(1, 1.5)), tries: 0);
        }
        else if (candidate.Route.Reign == best.Reign
            ? candidate.Route.Cost >= best.Cost
            : best.Reign.Outranks(candidate.Route.Reign))
        {
            return;
        }

        _candidate = candidate;
    }

    private void TryAfter(Duration wait, int tries) => _nextTry = _radio.After(wait, () =>
    {
        if (tries == MostTries)
        {
            GiveUp();
        }
        else if (_redundancy.IsInCrowd)
        {
            // All have heard the same beacon. If a try has failed, there are more of them than have been heard.
            var spread = Duration.Min(CrowdSpread * (1L << (2 * tries)), _interval);
            _nextTry = _radio.After(spread * _radio.Random.Uniform(), () => Try(tries));
        }
        else
        {
            Try(tries);
        }
    });

    private void Try(int tries)
    {
        _tryParent(_candidate!.Value.Address);
        var backOff = _redundancy.IsInCrowd ? 1 : 1 << tries;
        TryAfter(_firstRetry * (backOff * _radio.Random.Uniform(1, 2)), tries + 1);
    }

    // A crowd has fallen silent by now, so no other offer would come unasked.
    private void GiveUp()
    {
        _candidate = null;
        if (_redundancy.IsInCrowd && _membership.NeedsParent)
        {
            Solicit();
        }
    }

    internal readonly record struct Beacon(Route Route, bool IsStale);

    private readonly record struct Candidate(RadioAddress Address, Route Route);

    private readonly record struct Solicitation;
}
