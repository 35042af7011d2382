using Akka.Actor;
using RadioNet.Engine.Tiles;
using RadioNet.World.Radios;

namespace RadioNet.Engine.Actors;

/// <summary>
/// Owns one <see cref="Radio"/>, with its clock, MAC queue and protocols, and plays the turns that its channel gives it.
/// </summary>
internal sealed class RadioActor : UntypedActor
{
    private readonly Radio _radio;
    private readonly IActorRef _channel;

    public RadioActor(Radio radio, IActorRef channel, Lane lane)
    {
        _radio = radio;
        _channel = channel;
        RankedMailbox.Place(Context, Rank.Radio, lane);
    }

    protected override void OnReceive(object message)
    {
        var turn = (Turn)message;
        try
        {
            turn.PlayOn(_radio);
        }
        catch (Exception fault)
        {
            var id = _radio.Site.Scenario.Radios[_radio.Address.Index].Id;
            throw new SimulationException($"Radio {id} failed at {_radio.Now}: {fault.Message}", fault.ToString());
        }

        _channel.Tell(turn, ActorRefs.NoSender);
    }
}
