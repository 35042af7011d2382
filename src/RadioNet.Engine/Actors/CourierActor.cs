using Akka.Actor;
using RadioNet.Engine.Tiles;

namespace RadioNet.Engine.Actors;

/// <summary>Carries batches to one other node. They gather while its <see cref="Rank"/> keeps it waiting.</summary>
internal sealed class CourierActor(Mailbag mailbag, Action<Bundle> send) : UntypedActor
{
    private readonly RankedMailbox.Letters _letters = RankedMailbox.Place(Context, Rank.Courier);

    protected override void OnReceive(object message)
    {
        mailbag.Add((BorderBatch)message);
        if (!_letters.HasMessages)
        {
            send(mailbag.Seal());
        }
    }
}
