using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;
using RadioNet.World.Mac;
using RadioNet.World.Observations;
using RadioNet.World.Phys;

namespace RadioNet.World.SharedMedium;

/// <summary>Where a <see cref="Medium"/> sends what leaves it.</summary>
internal interface IMediumOutlet
{
    void Raise(Interrupt interrupt);

    /// <summary>A local radio has committed to a transmission.</summary>
    void Announce(Transmission transmission);
}

/// <summary>
/// The air over one tile, and the stations that contend for it. It decides who sends when and whose bits survive, in one event
/// queue, and needs no samples for that. It knows a MAC only as an <see cref="IMac"/>, and the PHY as an <see cref="IPhy"/>.
/// </summary>
internal sealed class Medium
{
    // Energy is a running total, which only an interrupted run needs before its end.
    private const int EpochsPerEnergyReading = 16;

    // A page stays off the large object heap, whose growth brings on full collections.
    private const int EpisodesPerPage = 1024;

    private readonly List<Transmission> _transmitted = [];
    private readonly List<List<Episode>> _episodes = [];
    private readonly EventQueue<object, EventOrder> _events = new();
    private readonly List<Station> _own = [];
    private readonly RadioMap<Station> _stations;
    private readonly IMediumOutlet _outlet;
    private readonly Air _air;
    private readonly Precedence _precedence;

    /// <param name="site">The truth.</param>
    /// <param name="radios">Those of the tile.</param>
    /// <param name="outlet">Gets what leaves it.</param>
    /// <param name="tilesOfNode">So many media share the node's memory for links.</param>
    public Medium(Site site, IEnumerable<RadioAddress> radios, IMediumOutlet outlet, int tilesOfNode = 1)
    {
        Site = site;
        Timing = site.Phy.Timing;
        ToReference = site.Phy.ToReference;
        _outlet = outlet;
        _stations = new RadioMap<Station>(site.Count);
        _air = new Air(site, _stations, Audiences.LinksInOneGigabyte / tilesOfNode);
        _precedence = new Precedence(site);
        foreach (var radio in radios)
        {
            _own.Add(_stations.SlotOf(radio) = new Station(this, radio));
            foreach (var (index, change) in site.Timeline.Of(radio).Index())
            {
                Schedule(change, MediumEvent.Switch, TrueTime.Start + change.At, radio, index);
            }
        }
    }

    public Site Site { get; }

    public PhyTiming Timing { get; }

    /// <inheritdoc cref="IPhy.ToReference"/>
    public Duration ToReference { get; }

    /// <summary>Of the present event. It goes back for news from another tile, which concerns stations that lag behind.</summary>
    public TrueTime Now { get; private set; }

    /// <summary>The first sample of anything that a station decides to send now.</summary>
    public TrueTime SoonestStart => Now + Timing.Turnaround;

    public TrueTime NextEvent => _events.Count > 0 ? _events.First.Order.Time : TrueTime.Never;

    /// <summary>No transmission with an onset before this is yet to come from another tile and be heard here.</summary>
    public TrueTime KnownUntil { get; set; } = TrueTime.Never;

    /// <summary>The counts since the last epoch.</summary>
    public MacTally Tally { get; private set; } = new();

    /// <inheritdoc cref="Tally"/>
    public DeliveryTally Deliveries { get; private set; } = new();

    /// <summary>Gives an epoch what was counted and kept since the last. The medium must be a command lead past it.</summary>
    public void HandIn(Epoch epoch)
    {
        epoch.Mac.Add(Tally);
        epoch.Deliveries.Add(Deliveries);
        epoch.Transmissions.AddRange(_transmitted);
        Tally = new MacTally();
        Deliveries = new DeliveryTally();
        _transmitted.Clear();
        if (Site.IsExplained)
        {
            _own.ForEach(station => station.Diary!.EndEpoch(epoch.End + Site.Lookahead.CommandLead));
            epoch.Episodes.AddRange(_episodes);
            _episodes.Clear();
        }

        if (Site.CountsEnergy && (epoch.End == Site.End || epoch.Index % EpochsPerEnergyReading == 0))
        {
            var now = epoch.End + Site.Lookahead.CommandLead;
            epoch.Observations.AddRange(_own.Select(station => station.Meter!.Read(now, epoch.End)));
        }
    }

    public void Accept(RadioAddress radio, Command command) =>
        Schedule(command, MediumEvent.Command, command.At, radio, command.Sequence);

    /// <summary>Puts a transmission on the air, whether its sender is here or across a border.</summary>
    /// <remarks>It may come late, as long as no event that it could have changed has been taken.</remarks>
    public void Accept(Transmission transmission)
    {
        var airing = new Airing(transmission);
        _events.Enqueue(airing, airing.Onset);
    }

    public void Accept(RadioAddress listener, Command.Capture capture)
    {
        var airing = new Airing(listener, capture, Site.Lookahead.OnsetOf(capture.Start));
        _events.Enqueue(airing, airing.Onset);
    }

    public void Step()
    {
        var (subject, order) = _events.Dequeue();
        Now = order.Time;
        if (subject is not Airing)
        {
            StationOf(order.Source).MoveTo(Now);
        }

        switch ((MediumEvent)order.Kind)
        {
            case MediumEvent.Switch when subject is ScenarioEvent.Jump:
                StationOf(order.Source).Meter?.AdvanceTo(Now);
                break;
            case MediumEvent.Switch:
                StationOf(order.Source).Switch(on: subject is not ScenarioEvent.Fail);
                break;
            case MediumEvent.Finish:
                _air.Finish((Airing)subject, Now);
                _air.ForgetEndedBy(TrueTime.Min(Now, KnownUntil) - Timing.Sensing);
                break;
            case MediumEvent.Onset:
                Begin((Airing)subject);
                break;
            case MediumEvent.Resolve:
                ((Station)subject).Resolve();
                break;
            case MediumEvent.Command:
                StationOf(order.Source).Obey((Command)subject);
                break;
            case MediumEvent.Transmit:
                StationOf(order.Source).Transmit((Command.Transmit)subject);
                break;
            case MediumEvent.Commit:
                ((Station)subject).Commit();
                break;
        }
    }

    /// <summary>Whether the next event must wait until it is known what has come of a threat.</summary>
    public bool NextEventAwaits(in Threat threat)
    {
        var (subject, order) = _events.First;
        return subject is Airing airing
            ? _precedence.MayChange(threat, _air.WithHearers(airing), order)
            : _precedence.MayBeHeard(threat, order.Source, order.Time);
    }

    /// <summary>Returns a way to list what the events that are queued at the time can lead to.</summary>
    public Action ForesightFor(IProspectSink sink)
    {
        var foresight = new Foresight(Site, sink);
        Func<object, EventOrder, bool> consider = (subject, order) => foresight.Consider(subject, order, _stations);
        return () => _events.Visit(consider);
    }

    public void Schedule(object subject, MediumEvent kind, TrueTime time, RadioAddress source, long sequence = 0) =>
        _events.Enqueue(subject, new EventOrder(time, (int)kind, source, sequence));

    public void Launch(Transmission transmission)
    {
        Accept(transmission);
        _outlet.Announce(transmission);
        if (Site.Scenario.Output.Pcap && transmission.Waveform is null)
        {
            _transmitted.Add(transmission);
        }

        if (!transmission.IsForTraffic && Site.IsScored(Now))
        {
            var airtime = transmission.End - transmission.Start;
            Tally.ProtocolFrames++;
            Tally.ProtocolAirtimeNanoseconds += (long)Math.Round(airtime.Nanoseconds);
            Tally.Spend(Site.SettingsOf(transmission.Sender).Consumption.Transmit, airtime);
        }
    }

    public void Raise(Interrupt interrupt) => _outlet.Raise(interrupt);

    public void Keep(in Episode episode)
    {
        if (_episodes is [] or [.., { Count: EpisodesPerPage }])
        {
            _episodes.Add(new List<Episode>(_episodes.Count == 0 ? 0 : EpisodesPerPage));
        }

        _episodes[^1].Add(episode);
    }

    private void Begin(Airing airing)
    {
        _air.Begin(airing);
        _events.Enqueue(airing, airing.Onset with { Time = airing.End + Timing.Sensing, Kind = (int)MediumEvent.Finish });
    }

    private Station StationOf(RadioAddress radio) => _stations[radio]!;
}
