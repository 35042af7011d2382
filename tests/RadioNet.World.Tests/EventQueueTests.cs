using RadioNet.Core;

namespace RadioNet.World.Tests;

public class EventQueueTests
{
    [Fact]
    public void It_gives_and_shows_what_a_sorted_list_would()
    {
        var random = RandomKey.FromSeed(1).Open();
        var queue = new EventQueue<string, int>();
        var plain = new List<int>();
        for (var step = 0; step < 3000; step++)
        {
            if (plain.Count > 0 && random.Below(3000) < step)
            {
                Assert.Equal(($"{plain[0]}", plain[0]), queue.Dequeue());
                plain.RemoveAt(0);
            }
            else
            {
                var order = random.Below(500);
                queue.Enqueue($"{order}", order);
                plain = [.. plain.Append(order).Order()];
            }

            var limit = random.Below(500);
            var shown = new List<int>();
            queue.Visit((_, order) =>
            {
                shown.Add(order);
                return order < limit;
            });
            Assert.Equal(plain.Where(order => order < limit), shown.Where(order => order < limit).Order());
            Assert.InRange(shown.Count, 0, 1 + (4 * plain.Count(order => order < limit)));
        }
    }
}
