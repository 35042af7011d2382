using Akka.Actor;
using RadioNet.Engine.Tiles;

namespace RadioNet.Engine.Actors;

/// <summary>Carries the batches of a node's tiles to one other node, in as few bundles as its <see cref="Rank"/> allows.</summary>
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
