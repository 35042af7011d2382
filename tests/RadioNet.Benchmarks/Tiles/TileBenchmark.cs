using System.Globalization;

namespace RadioNet.Benchmarks.Tiles;

/// <summary>Shows that drawn scenarios give the same result in tiny tiles as in one.</summary>
internal static class TileBenchmark
{
    /// <param name="options">The first seed and how many to draw; by default 1 and 400.</param>
    public static async Task<int> RunAsync(string[] options)
    {
        var numbers = options.Select(text => int.Parse(text, CultureInfo.InvariantCulture)).ToList();
        var (first, count) = numbers is [var from, var many] ? (from, many) : (1, 400);
        var (differing, events) = (0, 0.0);
        foreach (var seed in Enumerable.Range(first, count))
        {
            var draw = new TileDraw(seed);
            string fault;
            try
            {
                var (whole, cut) = await draw.RunAsync();
                events += whole["performance.events"];
                fault = !cut.IsComplete ? "It hung." : whole.Fingerprint != cut.Fingerprint ? "The results differ." : null;
            }
            catch (Exception crash)
            {
                fault = crash.Message;
            }

            if (fault is not null)
            {
                differing++;
                Console.WriteLine($"{fault} {draw}");
            }
        }

        Console.WriteLine($"{count - differing} of {count} scenarios gave one fingerprint; {events / count:N0} events each");
        return differing == 0 ? 0 : 1;
    }
}
