using Akka.Actor;
using RadioNet.Engine.Actors;

namespace RadioNet.Engine.Tests;

public class RankedMailboxTests
{
    [Fact]
    public async Task Each_senders_messages_come_out_once_and_in_order()
    {
        const int Senders = 3, Each = 20_000;
        var letters = new RankedMailbox.Letters();
        var sending = Task.WhenAll(Enumerable.Range(0, Senders).Select(sender => Task.Run(() =>
        {
            for (var number = 0; number < Each; number++)
            {
                letters.Enqueue(ActorRefs.Nobody, new Envelope((sender, number), ActorRefs.Nobody));
            }
        })));

        var received = new int[Senders];
        while (!sending.IsCompleted || letters.HasMessages)
        {
            if (letters.TryDequeue(out var envelope))
            {
                var (sender, number) = ((int, int))envelope.Message;
                Assert.Equal(received[sender]++, number);
            }
        }

        await sending;
        Assert.All(received, count => Assert.Equal(Each, count));
    }
}
