using RadioNet.Cluster.Working;

namespace RadioNet.Cluster.Tests.Working;

public class JointCollectionTests
{
    [Fact]
    public void Workers_that_allocate_at_different_rates_collect_in_the_same_rounds()
    {
        long round = 0;
        long[] bytesPerRound = [JointCollection.DueAfterBytes / 10, JointCollection.DueAfterBytes / 13];
        List<long>[] collected = [[], []];
        var workers = Enumerable.Range(0, 2)
            .Select(worker => new JointCollection(() => round * bytesPerRound[worker], () => collected[worker].Add(round)))
            .ToList();

        for (; round < 40; round++)
        {
            var (first, second) = (workers[0].BeforeSending(round), workers[1].BeforeSending(round));
            workers[0].Hear(second);
            workers[1].Hear(first);
        }

        // The faster is past its budget after 11 rounds, and names the next.
        Assert.Equal([12, 24, 36], collected[0]);
        Assert.Equal(collected[0], collected[1]);
    }
}
