using RadioNet.Engine.Tiles;
using RadioNet.World;

namespace RadioNet.Engine.Tests.Tiles;

public class TimekeeperTests
{
    [Fact]
    public void The_floor_waits_for_every_tile_and_for_what_is_under_way()
    {
        var timekeeper = new Timekeeper(tiles: 2);

        Assert.Null(timekeeper.Add(new Lull(0, new TrueTime(900), [1], Sent: [1], Received: [0])));
        Assert.Null(timekeeper.Add(new Lull(1, new TrueTime(800), [0], Sent: [0], Received: [0])));

        // The frame has come, and has given the second tile something to do.
        Assert.Equal(new TrueTime(70), timekeeper.Add(new Lull(1, new TrueTime(70), [0], Sent: [0], Received: [1])).Time);
    }
}
