using Akka.Actor;
using RadioNet.Engine.Tiles;
using RadioNet.Results;

namespace RadioNet.Engine.Actors;

/// <summary>Starts the nodes of a run in this process, records their epochs, and says when the run is over and why.</summary>
internal sealed class CoordinatorActor(Partition partition, RunRecorder recorder, TaskCompletionSource ended)
    : UntypedActor, INodeOutlet
{
    private readonly IActorRef _self = Context.Self;
    private readonly EpochAssembler _assembler = new(partition.Map, recorder, areInThisProcess: true);
    private readonly Timekeeper _timekeeper = new(partition.Count);

    // A node may send to another before that one is made.
    private readonly TaskCompletionSource<IActorRef[]> _nodes = new();

    void INodeOutlet.Send(int node, Bundle bundle) => _nodes.Task.Result[node].Tell(bundle, ActorRefs.NoSender);

    void INodeOutlet.Publish(EpochPart part) => _self.Tell(part, ActorRefs.NoSender);

    void INodeOutlet.Report(Lull lull) => _self.Tell(lull, ActorRefs.NoSender);

    void INodeOutlet.Fail(Exception fault) => _self.Tell(fault, ActorRefs.NoSender);

    protected override void PreStart() => _nodes.SetResult(
    [
        .. Enumerable.Range(0, partition.Map.NodeCount)
            .Select(node => Context.ActorOf(WorkerPool.Props(() => new NodeActor(() => partition, node, this)))),
    ]);

    protected override void OnReceive(object message)
    {
        // Whoever waits for the end goes on to use the recorder.
        if (ended.Task.IsCompleted)
        {
            return;
        }

        try
        {
            Handle(message);
        }
        catch (Exception fault)
        {
            ended.SetException(fault);
        }
    }

    private void Handle(object message)
    {
        switch (message)
        {
            case EpochPart part when _assembler.Completes(part):
                TellNodes(new EpochTaken());
                if (recorder.IsComplete)
                {
                    ended.SetResult();
                }

                break;
            case Lull lull when _timekeeper.Add(lull) is { } floor:
                TellNodes(floor);
                break;
            case Exception fault:
                ended.SetException(fault);
                break;
            case Halt:
                ended.SetResult();
                break;
        }
    }

    private void TellNodes(object message) => Array.ForEach(_nodes.Task.Result, node => node.Tell(message, ActorRefs.NoSender));

    /// <summary>Ends the run at the last whole epoch.</summary>
    public sealed record Halt;
}
