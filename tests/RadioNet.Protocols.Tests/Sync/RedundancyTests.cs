using RadioNet.Core;
using RadioNet.Protocols.Sync.Trees;

namespace RadioNet.Protocols.Tests.Sync;

public class RedundancyTests
{
    private const int MostCounted = 100;

    private static readonly Reign Reign = new(Term: 0, new RadioAddress(1000));
    private static readonly Decibels Close = new(35);
    private static readonly Decibels Distant = new(20);

    [Theory]
    [InlineData(100, 8, false, true)]
    [InlineData(100, 7, false, false)]
    [InlineData(99, 99, false, false)]
    [InlineData(65, 8, true, true)]
    [InlineData(64, 64, true, false)]
    public void Only_close_radios_of_a_crowd_speak_for_another(int neighbours, int close, bool hasSpoken, bool isCovered)
    {
        var redundancy = RadioAt(hops: 1, hasSpoken);

        Hear(redundancy, close, hops: 1, Close);
        Hear(redundancy, neighbours, hops: 1, Distant);

        Assert.Equal(isCovered, redundancy.IsCovered);
    }

    [Theory]
    [InlineData(17, 6, 18, false, true)]
    [InlineData(16, 6, 17, false, false)]
    [InlineData(17, 5, 18, false, false)]
    [InlineData(17, 6, 20, false, false)]
    [InlineData(17, 6, 18, true, false)]
    public void A_large_tree_repeats_a_beacon_only_where_it_may_be_needed(
        int hops, int neighbours, int hopsOfLast, bool isMesh, bool skips)
    {
        var redundancy = RadioAt(hops, hasSpoken: true, isMesh);

        Hear(redundancy, neighbours, hops, Distant);
        Hear(redundancy, 1, hopsOfLast, Distant);

        Assert.Equal(skips, redundancy.SkipsRepeat());
    }

    [Fact]
    public void A_radio_whose_neighbours_stay_silent_speaks_the_next_time()
    {
        var redundancy = RadioAt(hops: 1, hasSpoken: true);

        Hear(redundancy, MostCounted, hops: 1, Close);

        Assert.Equal([true, false], [redundancy.SkipsRepeat(), redundancy.SkipsRepeat()]);
    }

    private static Route RouteOf(int hops) => new(Reign, Round: 0, Cost: hops, hops);

    private static Redundancy RadioAt(int hops, bool hasSpoken, bool isMesh = false)
    {
        var membership = new Membership(new RadioAddress(999));
        membership.Follow(new RadioAddress(0), RouteOf(hops - 1), linkCost: 1);
        var redundancy = new Redundancy(membership, MostCounted, isMesh);
        if (hasSpoken)
        {
            redundancy.NoteSent();
        }

        return redundancy;
    }

    private static void Hear(Redundancy redundancy, int senders, int hops, Decibels snr)
    {
        for (var sender = 0; sender < senders; sender++)
        {
            redundancy.NoteHeard(new RadioAddress(sender), new Discovery.Beacon(RouteOf(hops), IsStale: false), snr);
        }
    }
}
