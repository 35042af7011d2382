using Akka.Actor;

namespace RadioNet.Engine.Actors;

/// <summary>No actor of a run is ever restarted: it would lose its state, and the run would go on to a wrong result.</summary>
internal static class Supervision
{
    public static SupervisorStrategy Escalate { get; } = With(_ => Directive.Escalate);

    /// <summary>Stops a failed actor and says why.</summary>
    public static SupervisorStrategy EndTheRun(IActorRef told) => With(fault =>
    {
        told.Tell(Explain(fault), ActorRefs.NoSender);
        return Directive.Stop;
    });

    public static SimulationException Explain(Exception fault) => fault.GetBaseException() switch
    {
        SimulationException inRadio => inRadio,
        var other => new SimulationException($"A channel failed: {other.Message}", fault.ToString()),
    };

    private static OneForOneStrategy With(Func<Exception, Directive> decide) => new(-1, -1, decide, loggingEnabled: false);
}
