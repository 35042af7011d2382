using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RadioNet.Core;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>
/// Finds the responders in earshot. Each says hello now and then, in as many frames as its news takes. A tag, which may have
/// slept through those, calls for the ones that it lacks.
/// </summary>
internal sealed class Discovery
{
    /// <summary>Enough that a crowded medium seldom makes a radio forget a peer, and then call for it.</summary>
    private const int MostUnanswered = 8;

    private static readonly Duration FirstGap = Duration.FromMilliseconds(100);
    private static readonly Duration LongestGap = Duration.FromSeconds(4);

    /// <summary>
    /// Ten times the airtime of a long hello, so that all the hellos in earshot fill a tenth of the medium at most.
    /// </summary>
    private static readonly Duration GapPerPeer = Duration.FromMilliseconds(12);

    private readonly IRadio _radio;
    private readonly IRangeUser? _user;
    private readonly ExchangeTiming _timing;
    private readonly OrderedDictionary<RadioAddress, UwbPeer> _peers = [];
    private readonly Dictionary<RadioAddress, (Hello Last, byte[] Bytes)> _unfinished = [];
    private Alarm? _announcement;
    private byte _hellos;

    public Discovery(IRadio radio, ExchangeTiming timing, IRangeUser? user, bool isResponder)
    {
        _radio = radio;
        _timing = timing;
        _user = user;
        radio.Listen<Hello>(OnHello);
        if (isResponder)
        {
            radio.Listen<Call>(OnCall);
            user?.Changed += Announce;
            SayHelloWithin(FirstGap);
        }
    }

    /// <summary>The answers to a call are spread over this long.</summary>
    public Duration CallTime => _timing.ShortestReplyDelay(_timing.MostResponders) + (_timing.Slot * 100L);

    private Duration FairGap => GapPerPeer * (_peers.Count + 1L);

    /// <summary>Anchors first, then radios that know where they are, and among equals the strongest.</summary>
    public IEnumerable<UwbPeer> Best => _peers.Values.OrderByDescending(peer => (peer.Whereabouts.Standing, peer.Snr.Value));

    public void CallForOthersThan(IEnumerable<UwbPeer> known)
    {
        var sent = _radio.Now + _timing.Lead;
        _radio.SendAt(RadioAddress.Everyone, sent, default(Call), AddressList.Write(known));
        _radio.WakeBetween(sent, sent + CallTime + _timing.Slot);
    }

    /// <summary>Counts a poll, and forgets a peer that has stopped answering until it is heard again.</summary>
    public void NotePollOf(UwbPeer peer)
    {
        if (++peer.Unanswered > MostUnanswered)
        {
            _peers.Remove(peer.Address);
        }
    }

    private void SayHelloWithin(Duration gap) => _radio.After(gap * _radio.Random.Uniform(0.1, 1), () =>
    {
        SayHello();
        SayHelloWithin(Duration.Max(FairGap * 2L, Duration.Min(gap * 2L, LongestGap)));
    });

    private void Announce()
    {
        if (_announcement?.IsPending != true)
        {
            _announcement = _radio.After(FairGap * _radio.Random.Uniform(0.5, 1.5), SayHello);
        }
    }

    private void SayHello()
    {
        foreach (var (hello, piece) in NextHello())
        {
            _radio.Send(RadioAddress.Everyone, hello, new Attachment { Trailer = piece });
        }
    }

    private void OnCall(Reception<Call> call)
    {
        // Only anchors are called, whose hello fits one frame.
        if (AddressList.PlaceOf(_radio.Address, call.Trailer) < 0 && NextHello() is [var (hello, piece)])
        {
            var soonest = _timing.ShortestReplyDelay(_timing.MostResponders);
            var wait = soonest + ((CallTime - soonest) * _radio.Random.Uniform());
            _radio.SendAt(call.Sender, call.ArrivedAt + wait, hello, piece);
        }
    }

    private List<(Hello, byte[])> NextHello()
    {
        var whereabouts = _user?.Whereabouts ?? default;
        byte[] news = [.. MemoryMarshal.AsBytes([whereabouts]), .. (_user?.BeaconTrailer ?? default).Span];
        var pieces = news.Chunk(_radio.Datasheet.MostMessageBytes - Unsafe.SizeOf<Hello>()).ToList();
        _hellos = unchecked((byte)(_hellos + 1));
        return [.. pieces.Select((piece, index) => (new Hello(_hellos, (byte)index, (byte)pieces.Count), piece))];
    }

    private void OnHello(Reception<Hello> frame)
    {
        var (hello, sender) = (frame.Message, frame.Sender);
        var follows = _unfinished.Remove(sender, out var earlier)
            && earlier.Last.Number == hello.Number && earlier.Last.Piece + 1 == hello.Piece;
        if (hello.Piece > 0 && !follows)
        {
            return;
        }

        byte[] news = [.. follows ? earlier.Bytes : [], .. frame.Trailer.Span];
        if (hello.Piece + 1 < hello.Pieces)
        {
            _unfinished[sender] = (hello, news);
            return;
        }

        _peers.TryAdd(sender, new UwbPeer(sender));
        var peer = _peers[sender];
        peer.Snr = frame.Snr;
        peer.Whereabouts = MemoryMarshal.Read<Whereabouts>(news);
        peer.Trailer = news.AsMemory(Unsafe.SizeOf<Whereabouts>());
        _user?.OnBeacon(sender, peer.Whereabouts, peer.Trailer);
    }
}
