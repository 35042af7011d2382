using System.Text.Json.Nodes;
using RadioNet.Results.Pages;

namespace RadioNet.Results.Report.Topics;

/// <summary>The six parts of a sync message's delay, which lie decades apart, as dots on a logarithmic axis.</summary>
internal static class DelayBudget
{
    public static void Draw(Figures figures, JsonObject delays)
    {
        double[] rows = [.. Enumerable.Range(0, delays.Count).Select(row => (double)row)];

        // The three often coincide, so the later ones are rings round the first.
        Series Of(int index, string name, string key) =>
            new(name, [.. delays.Select(part => (double?)part.Value![key] ?? double.NaN)], rows, SeriesStyle.Points)
            {
                Look = new Look(Palette.Colour(index), Palette.Marker(index)) { Size = 9 + (2 * index), IsOpen = index > 0 },
            };

        Series[] series = [Of(0, "Mean", "mean_us"), Of(1, "99th percentile", "p99_us"), Of(2, "Worst", "max_us")];
        var parts = new Axis("Part") { Categories = [.. delays.Select(part => part.Key)] };
        figures.Add(new Chart("Delay budget", Axis.Log("Delay (µs)"), parts, series)
        {
            Caption = "The parts of a sync message's delay, in order. Those between its two stamps limit a protocol.",
        });
    }
}
