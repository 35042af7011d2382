using System.Runtime.CompilerServices;
using RadioNet.Core;
using RadioNet.Protocols.Sync.TwoWay;

namespace RadioNet.Protocols.Sync.Trees;

/// <summary>
/// Synchronizes a network over a tree of two-way exchanges: once an interval each radio asks its parent, filters the link, and
/// adds it to the parent's network time.
/// </summary>
internal sealed class TreeSync
{
    private const int LongestSolicitationGap = 8;

    /// <summary>A neighbour with this many times this radio's variance of skew has only just joined.</summary>
    private const double Unsettled = 100;

    private readonly IRadio _radio;
    private readonly SyncSettings _settings;
    private readonly TwoWayMethod _method;
    private readonly Membership _membership;
    private readonly Discovery _discovery;
    private readonly Wave _wave;
    private readonly IUpstream _upstream;
    private readonly FollowUp _followUp;
    private bool _awaitsRound;
    private int _intervalsAlone;

    private TreeSync(
        IRadio radio, SyncSettings settings, TwoWayMethod method, WaveShape shape, Func<TreeView, IUpstream> upstream)
    {
        _radio = radio;
        _settings = settings;
        _method = method;
        _membership = new Membership(radio.Address);
        _upstream = upstream(new TreeView(radio, _membership, Offer));
        _discovery = new Discovery(radio, _membership, settings.Interval, _upstream.UsesSideLinks, Ask);
        _wave = new Wave(radio, settings.Interval, shape, OnInterval);
        _followUp = new FollowUp(radio, settings.Interval, AskParent);
        radio.Listen<Request>(OnRequest);
        radio.Listen<Reply>(reply => OnReply(reply, reply.Message, halfTick: Duration.Zero));
        radio.Listen<ShortReply>(reply => OnReply(reply, reply.Message.Whole, reply.Message.HalfTick));
    }

    public static IProtocol Using(TwoWayMethod method, SyncSettings settings, TreeParameters parameters) =>
        Using(method, settings, WaveShape.Tree, tree => new ParentOnly(tree, parameters.ServoOf(settings)));

    public static IProtocol Using(
        TwoWayMethod method, SyncSettings settings, WaveShape shape, Func<TreeView, IUpstream> upstream) =>
        new StartedProtocol(radio => new TreeSync(radio, settings, method, shape, upstream).Start());

    private void Start()
    {
        if (_radio.Address == _settings.Root && !_radio.StartedLate)
        {
            TakeOffice();
        }

        // In a network that starts together, the root's flood makes asking needless.
        var intervals = _membership.IsRoot ? 1 : _radio.StartedLate ? _radio.Random.Uniform(0, 0.1) : _radio.Random.Uniform(6, 8);
        _wave.TickAt(_radio.Now + (_settings.Interval * intervals));
    }

    private void OnInterval()
    {
        if (_membership.Route is null)
        {
            LookForNetwork();
            return;
        }

        _membership.CountInterval();
        _followUp.CountInterval();
        _awaitsRound = true;
        if (_membership.ShouldClaimRoot)
        {
            TakeOffice();
        }

        AskParent();
        if (_membership.NeedsParent)
        {
            _radio.After(_settings.Interval * _radio.Random.Uniform(0.1, 0.5), SolicitIfInNeed);
        }
    }

    private void LookForNetwork()
    {
        // A root that restarts has lost the time, so it takes office only if nobody else has any.
        const int PatienceOfRoot = 3;
        if (_radio.Address == _settings.Root && _intervalsAlone >= PatienceOfRoot && _discovery.Neighbours == 0)
        {
            TakeOffice();
        }
        else if (int.IsPow2(++_intervalsAlone) || _intervalsAlone % LongestSolicitationGap == 0)
        {
            _discovery.Solicit();
        }
    }

    private void SolicitIfInNeed()
    {
        if (_membership.NeedsParent)
        {
            _discovery.Solicit();
        }
    }

    // An elected root carries network time on from its last estimate.
    private void TakeOffice()
    {
        _membership.BecomeRoot();
        _followUp.Cancel();
        _radio.Sync = SyncState.OfRoot(_radio.Address, _radio.Sync?.Clock ?? ClockMapping.Identity);
        _discovery.Advertise();
    }

    private void Ask(RadioAddress neighbour) => _radio.Send(neighbour, default(Request), _method.ForRequest);

    private void AskParent()
    {
        if (!_membership.IsRoot)
        {
            Ask(_membership.Parent);
        }
    }

    private TimeOffer? Offer()
    {
        if (_radio.Sync is not { Clock: var clock })
        {
            return null;
        }

        var covariance = _membership.IsRoot ? default : _upstream.Estimate.At(_radio.Now, _radio.Datasheet).Covariance;
        return new TimeOffer(clock, covariance, _membership.Route!.Value, _radio.Datasheet.HasSeparateCrystal);
    }

    private void OnRequest(Reception<Request> request)
    {
        if (Offer() is not { } offer)
        {
            return;
        }

        var datasheet = _radio.Datasheet;
        var reply = new Reply(RequestStamps.Of(request), offer, _wave.Invite(_discovery.Neighbours), _followUp.IsUnderWay);
        if (Unsafe.SizeOf<Reply>() <= datasheet.MostMessageBytes)
        {
            _radio.Send(request.Sender, reply, _method.ForReplyTo(request));
        }
        else
        {
            _radio.Send(request.Sender, new ShortReply(reply, datasheet.HalfTick()));
        }
    }

    private void OnReply<TMessage>(in Reception<TMessage> reply, in Reply content, Duration halfTick)
        where TMessage : unmanaged
    {
        var sender = reply.Sender;
        var (stamps, offer, slot, isFollowingUp) = content;
        var linkCost = Route.CostOf(reply.Snr);
        _discovery.Settle(sender);
        if (sender == _membership.Parent ? offer.Route.Reign.Root == _radio.Address : !IsBetterParent(offer, linkCost))
        {
            return;
        }

        var sample = _method.Measure(stamps, reply, _radio.Datasheet, new ResponderHardware(halfTick, offer.HasSeparateCrystal));
        _radio.Report(new OffsetMeasurement(sender, sample.State.At, sample.State.Offset));
        if (!_upstream.TryFollow(new UpstreamReading(sender, offer, sample)))
        {
            Ask(sender);
            return;
        }

        var (before, link) = (_membership.Route, _upstream.ParentLink!.Servo);
        _membership.Follow(sender, offer.Route, linkCost);
        _radio.Sync = new SyncState(_upstream.Estimate.Clock, offer.Route.Reign.Root, sender, offer.Route.Hops + 1);
        _wave.Follow(slot, link.State.Offset, _membership.Route!.Value.Cost - offer.Route.Cost);

        // A tick that brings no new round came ahead of the parent's own exchange.
        var isNewRound = offer.Route.Round > before?.Round;
        _followUp.Plan(link, isParentBehind: _wave.HasRoom(slot) && (isFollowingUp || (_awaitsRound && !isNewRound)));
        _awaitsRound = false;
        if (before?.Reign != offer.Route.Reign)
        {
            _discovery.Advertise();
        }
        else if (isNewRound && _wave.HasRoom(slot))
        {
            _upstream.OnRoomInRound();
        }
    }

    // A cheaper path is no gain while its time is young: this radio and all below it would inherit the guessed skew.
    private bool IsBetterParent(in TimeOffer offer, float linkCost)
    {
        var isByChoice = !_membership.NeedsParent && _membership.Route?.Reign == offer.Route.Reign;
        return _membership.Prefers(offer.Route, linkCost)
            && !(isByChoice && offer.Covariance.Skew > Unsettled * Offer()!.Value.Covariance.Skew);
    }

    internal readonly record struct Reply(RequestStamps Stamps, TimeOffer Offer, WaveSlot Slot, bool IsFollowingUp);

    private readonly record struct Request;
}
