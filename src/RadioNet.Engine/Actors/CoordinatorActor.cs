using Akka.Actor;
using RadioNet.Engine.Regions;
using RadioNet.Results;
using RadioNet.World;

namespace RadioNet.Engine.Actors;

/// <summary>Starts the channels of a run in this process, records their epochs, and says when the run is over and why.</summary>
internal sealed class CoordinatorActor(
    Site site, int regions, EpochAssembler assembler, RunRecorder recorder, TaskCompletionSource ended) : UntypedActor
{
    protected override SupervisorStrategy SupervisorStrategy() => Supervision.EndTheRun(Self);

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
            case Order.Start:
                var partition = new Partition(site, regions);
                var channels = Enumerable.Range(0, regions)
                    .Select(region => Context.ActorOf(ChannelActor.PropsFor(() => partition, region, Self), $"channel-{region}"))
                    .ToList();
                channels.ForEach(channel => channel.Tell(new ChannelActor.Begin(channels)));
                break;
            case EpochPart part:
                assembler.Add(part);
                Sender.Tell(new EpochTaken());
                if (recorder.IsComplete)
                {
                    ended.SetResult();
                }

                break;
            case RegionFailed failure:
                throw new SimulationException(failure.Cause, failure.Details);
            case Order.Stop:
                ended.SetResult();
                break;
        }
    }

    public enum Order
    {
        Start,

        /// <summary>Ends the run at the last whole epoch.</summary>
        Stop,
    }
}
