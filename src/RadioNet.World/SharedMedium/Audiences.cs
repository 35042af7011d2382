using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World.Phys;

namespace RadioNet.World.SharedMedium;

/// <summary>Finds the stations that detect each sender, and keeps the answers for a bounded number of links.</summary>
/// <param name="site">The truth.</param>
/// <param name="stations">The tile's own.</param>
/// <param name="mostLinks">Beyond this it forgets senders and works them out again, which changes no result.</param>
internal sealed class Audiences(Site site, RadioMap<Station> stations, long mostLinks)
{
    public const long LinksInOneGigabyte = (1 << 30) / 16;

    private readonly ChannelPlan _channels = site.Phy.Channels;
    private readonly RadioMap<Audience>?[] _knownByChannel = new RadioMap<Audience>?[site.Phy.Channels.Count];
    private readonly List<(RadioAddress Radio, int Channel)> _senders = [];
    private readonly List<Hearer> _hearers = [];
    private readonly RandomSource _victims = default(RandomKey).Open();

    /// <summary>How many are kept now.</summary>
    public long Links { get; private set; }

    public Hearer[] Of(RadioAddress sender, TrueTime time, int channel = 0)
    {
        var (steady, varying) = KnownOf(sender, channel) is { Steady: not null } known ? known : Learn(sender, time, channel);
        return varying.Length == 0 ? steady : [.. steady, .. ThoseWhoHear(sender, varying, time, channel)];
    }

    private ref Audience KnownOf(RadioAddress sender, int channel) =>
        ref (_knownByChannel[channel - _channels.First] ??= new RadioMap<Audience>(site.Count)).SlotOf(sender);

    private Audience Learn(RadioAddress sender, TrueTime time, int channel)
    {
        var bySteadiness = site.Earshots.Of(sender).Select(radio => stations[radio]).OfType<Station>()
            .ToLookup(station => site.Budget.IsSteady(sender, station.Address));
        var audience = new Audience(ThoseWhoHear(sender, bySteadiness[true], time, channel), [.. bySteadiness[false]]);
        KnownOf(sender, channel) = audience;
        Links += audience.Links;
        _senders.Add((sender, channel));
        while (Links > mostLinks)
        {
            ForgetOne();
        }

        return audience;
    }

    // At random, because radios send in rotation, and so the one that has been silent longest is the next to be needed.
    private void ForgetOne()
    {
        var victim = _victims.Below(_senders.Count);
        ref var audience = ref KnownOf(_senders[victim].Radio, _senders[victim].Channel);
        Links -= audience.Links;
        audience = default;
        _senders[victim] = _senders[^1];
        _senders.RemoveAt(_senders.Count - 1);
    }

    private Hearer[] ThoseWhoHear(RadioAddress sender, IEnumerable<Station> candidates, TrueTime time, int channel)
    {
        _hearers.Clear();
        foreach (var station in candidates)
        {
            if (site.Fading.DetectedPower(sender, station.Address, time, channel) is var power and > 0)
            {
                _hearers.Add(new Hearer(station, power));
            }
        }

        return [.. _hearers];
    }

    /// <summary>A sender's hearers over links that never change, and the stations to ask again for each transmission.</summary>
    private readonly record struct Audience(Hearer[] Steady, Station[] Varying)
    {
        public int Links => Steady.Length + Varying.Length;
    }
}
