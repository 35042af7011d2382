using System.Net;
using System.Runtime.Serialization;
using System.Text;
using Akka.Actor;
using Akka.Serialization;
using MemoryPack;
using RadioNet.Cluster.Nodes;
using RadioNet.Cluster.Wire;
using RadioNet.Engine.Tiles;
using RadioNet.World.Mac;

namespace RadioNet.Cluster.Tests.Wire;

public class SerializerTests
{
    [Fact]
    public async Task Only_registered_messages_are_written_or_read()
    {
        await using var node = new NodeSystem(
            new IPEndPoint(IPAddress.Loopback, 0), isCoordinator: true, threads: 1, new NodeOptions());
        var serialization = node.Actors.Serialization;
        Assert.Throws<SerializationException>(() => serialization.Serialize(new Stranger("x")));

        // A system with Akka's defaults builds the type that the bytes name.
        using var stock = ActorSystem.Create("stock");
        var json = stock.Serialization.FindSerializerFor(new Stranger("x"));
        var bytes = json.ToBinary(new Stranger("x"));
        Assert.Equal(new Stranger("x"), stock.Serialization.Deserialize(bytes, json.Identifier, ""));
        Assert.Contains("refused",
            Assert.Throws<SerializationException>(() => serialization.Deserialize(bytes, json.Identifier, "")).Message);

        // Of every serializer that Akka configures, only those for the cluster's gossip and for addressing it remain.
        var readable = node.Actors.Settings.Config.GetConfig("akka.actor.serialization-identifiers").AsEnumerable()
            .Where(entry => !IsRefused(serialization, entry.Value.GetInt()))
            .Select(entry => Type.GetType(entry.Key)!.Name);
        Assert.Equal(["ClusterMessageSerializer", "MessageContainerSerializer"], readable.Order());
    }

    [Fact]
    public void A_batch_is_a_few_hundred_bytes_with_no_type_names()
    {
        var frame = new Transmission { Frame = new Frame { Payload = [1, 2, 3], Size = 3 } };
        var sent = new BorderBatch(From: 0, To: 7, Standing: default, Threats: [], CallsKnown: [], [frame], Handovers: []);
        var bytes = MemoryPackSerializer.Serialize<IMessage>(new BorderCrossing(1, new Bundle(From: 0, Number: 0, [sent])));

        Assert.InRange(bytes.Length, 1, 300);
        Assert.DoesNotMatch("[A-Za-z]{4}", Encoding.Latin1.GetString(bytes));
        var batch = ((BorderCrossing)MemoryPackSerializer.Deserialize<IMessage>(bytes)).Bundle.Batches.Single();
        Assert.Equal([1, 2, 3], batch.Transmissions.Single().Frame.Payload);
    }

    [Fact]
    public void A_message_with_an_unknown_tag_is_not_read() =>
        Assert.Throws<MemoryPackSerializationException>(() => MemoryPackSerializer.Deserialize<IMessage>([200, 0]));

    private static bool IsRefused(Serialization serialization, int id) =>
        Record.Exception(() => serialization.Deserialize([], id, ""))?.Message.Contains("is refused",
            StringComparison.Ordinal) == true;

    public sealed record Stranger(string Text);
}
