using Akka.Actor;
using Akka.Configuration;
using RadioNet.Engine.Actors;
using RadioNet.Results;
using RadioNet.World;

namespace RadioNet.Engine;

/// <summary>Runs every actor in this process.</summary>
/// <param name="threads">Shared by all the actors.</param>
/// <param name="nodes">Plays a cluster of so many. If null it picks the regions that are fastest; the result is the same.</param>
internal sealed class LocalEngine(int threads, int? nodes = null) : IEngine
{
    private const int FewestRadiosToSplit = 5000;
    private const int LeastLengthInReaches = 10;

    // Faults reach the caller as exceptions, so Akka has nothing to log.
    private static readonly Config Quiet = ConfigurationFactory.ParseString("""
        akka.loggers = []
        akka.loglevel = OFF
        akka.stdout-loglevel = OFF
        akka.coordinated-shutdown.run-by-clr-shutdown-hook = off
        akka.coordinated-shutdown.run-by-actor-system-terminate = off
        """);

    public async Task RunAsync(Site site, RunRecorder recorder, CancellationToken cancellation)
    {
        var system = ActorSystem.Create("radionet", WorkerPool.Configuration(threads).WithFallback(Quiet));
        try
        {
            var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var regions = nodes ?? RegionsFor(site);
            var assembler = new EpochAssembler(regions, recorder) { AreOnOneNode = nodes is null };
            var coordinator = system.ActorOf(
                WorkerPool.Props(() => new CoordinatorActor(site, regions, assembler, recorder, ended)), "coordinator");
            coordinator.Tell(CoordinatorActor.Order.Start);
            using var stopping = cancellation.Register(() => coordinator.Tell(CoordinatorActor.Order.Stop));
            await ended.Task.ConfigureAwait(false);
        }
        finally
        {
            // Stopping 100,000 actors takes seconds, and nothing depends on it.
            _ = system.Terminate();
        }
    }

    // With a region each, two cores keep their radios in their own caches. That pays for the rounds if few radios are at the
    // border and each half has enough to do in a round. A radio that moves may be at the border all the time.
    private int RegionsFor(Site site) =>
        threads >= Lane.Most && site.Count >= FewestRadiosToSplit && !site.Radios.Any(site.Geometry.Moves)
            && Math.Max(site.Area.Width, site.Area.Depth) >= LeastLengthInReaches * site.Budget.Reach.Metres
            ? Lane.Most
            : 1;
}
