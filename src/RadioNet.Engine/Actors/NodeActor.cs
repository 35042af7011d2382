using Akka.Actor;
using RadioNet.Engine.Tiles;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Actors;

/// <summary>
/// One node's share of a run: the parent of its tiles' channels and of its couriers. It hands them what comes from outside, and
/// joins their parts of each epoch.
/// </summary>
/// <param name="load">Is called on one of the run's threads, and messages that come meanwhile wait in the mailbox.</param>
/// <param name="node">This one.</param>
/// <param name="outlet">Leads to the other nodes and the coordinator.</param>
internal sealed class NodeActor(Func<Partition> load, int node, INodeOutlet outlet) : UntypedActor
{
    private readonly WorkerPool _pool = WorkerPool.Current;
    private readonly TimeSpan _cpuAtStart = Environment.CpuUsage.TotalTime;
    private readonly Dictionary<int, IActorRef> _channels = [];
    private readonly Dictionary<int, Queue<TilePart>> _parts = [];
    private readonly List<Mailbag> _mailbags = [];
    private readonly long[] _received = new long[TileMap.MostNodes];
    private Lane[] _lanes = [];
    private bool _hasFailed;

    protected override void PreStart() => Guard(Start);

    protected override void PostStop() => _pool.Close(_lanes);

    // A failure waits behind the parts of epochs that came before it.
    protected override SupervisorStrategy SupervisorStrategy() => Supervision.EndTheRun(Self);

    protected override void OnReceive(object message) => Guard(() => Handle(message));

    private void Guard(Action work)
    {
        try
        {
            if (!_hasFailed)
            {
                work();
            }
        }
        catch (Exception fault)
        {
            Fail(fault as BatchLostException ?? (Exception)Supervision.Explain(fault));
        }
    }

    private void Fail(Exception fault)
    {
        _hasFailed = true;
        outlet.Fail(fault);
    }

    private void Start()
    {
        _pool.Meter = new PoolMeter(_pool.Threads);
        _pool.Brake = outlet.Brake;
        var partition = load();
        var nodes = partition.Map.Nodes;
        int[] own = [.. partition.Tiles.Where(tile => nodes[tile] == node)];
        _lanes = _pool.Open(own.Length);
        var routes = new IActorRef[partition.Count];
        foreach (var (tile, lane) in own.Zip(_lanes))
        {
            _channels[tile] = routes[tile] = Context.ActorOf(WorkerPool.Props(() => new ChannelActor(partition, tile, lane)));
            _parts[tile] = new Queue<TilePart>();
        }

        foreach (var tiles in own.SelectMany(partition.NeighboursOf).Except(own).GroupBy(tile => nodes[tile]))
        {
            var mailbag = new Mailbag(node);
            var courier = Context.ActorOf(
                WorkerPool.Props(() => new CourierActor(mailbag, bundle => outlet.Send(tiles.Key, bundle))));
            _mailbags.Add(mailbag);
            tiles.ToList().ForEach(tile => routes[tile] = courier);
        }

        TellChannels(new ChannelActor.Begin(routes));
    }

    private void Handle(object message)
    {
        switch (message)
        {
            case Bundle bundle:
                Unpack(bundle);
                break;
            case TilePart part:
                Join(part);
                break;
            case Lull lull:
                outlet.Report(lull);
                break;
            case SimulationException failure:
                Fail(failure);
                break;
            case Floor or EpochTaken:
                TellChannels(message);
                break;
        }
    }

    private void TellChannels(object message)
    {
        foreach (var channel in _channels.Values)
        {
            channel.Tell(message, ActorRefs.NoSender);
        }
    }

    private void Unpack(Bundle bundle)
    {
        if (bundle.Number != _received[bundle.From]++)
        {
            throw new BatchLostException($"Bundle {bundle.Number} of node {bundle.From + 1} came out of turn: a batch was lost.");
        }

        foreach (var batch in bundle.Batches)
        {
            _channels[batch.To].Tell(batch, ActorRefs.NoSender);
        }
    }

    private void Join(TilePart part)
    {
        _parts[part.Tile].Enqueue(part);
        if (_parts.Values.All(waiting => waiting.Count > 0))
        {
            List<TilePart> parts = [.. _parts.Values.Select(waiting => waiting.Dequeue())];
            outlet.Publish(new EpochPart(node, Epoch.Join(parts.ConvertAll(each => each.Epoch)), LoadOf(parts)));
        }
    }

    private NodeLoad LoadOf(List<TilePart> parts)
    {
        var cpu = (Environment.CpuUsage.TotalTime - _cpuAtStart).TotalSeconds;
        return new NodeLoad
        {
            Bundles = _mailbags.Sum(mailbag => mailbag.Bundles),
            MostBundlesToOneNode = _mailbags.Max(mailbag => (long?)mailbag.Bundles) ?? 0,
            Events = parts.Sum(part => part.Events),
            BorderTransmissions = parts.Sum(part => part.BorderTransmissions),
            WaitingSeconds = _pool.Meter.WaitingSeconds,
            CpuSeconds = cpu,
            BusiestActorCpuSeconds = cpu * _pool.Meter.BusiestActorShare,
            PeakMemoryBytes = ProcessMemory.Peak,
        };
    }
}
