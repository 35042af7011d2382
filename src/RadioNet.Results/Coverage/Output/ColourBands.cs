using System.Globalization;

namespace RadioNet.Results.Coverage.Output;

/// <summary>A map's colours: bands of equal ratio, from the 1st percentile of its bounds to the 98th.</summary>
internal sealed class ColourBands
{
    /// <summary>A narrower scale would show the scatter of the method as if it were a feature of the site.</summary>
    private const double LeastRatio = 2;

    private readonly double _metresPerUnit;

    /// <summary>In metres, rounded to what the legend shows. Each band but the last ends at one.</summary>
    private readonly double[] _edges;

    public ColourBands(CoverageMap map)
    {
        var low = map.Located > 0 ? Math.Max(map.QuantileOfLocated(0.01), 1e-6) : 1;
        var high = Math.Max(map.Located > 0 ? map.QuantileOfLocated(0.98) : 0, LeastRatio * low);
        (Unit, _metresPerUnit) = low switch { < 0.01 => ("mm", 1e-3), < 0.1 => ("cm", 1e-2), _ => ("m", 1) };
        _edges = [.. Enumerable.Range(1, Colours.Count - 1)
            .Select(edge => low * Math.Pow(high / low, (double)edge / Colours.Count))
            .Select(edge => double.Parse(edge.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))];
    }

    /// <summary>Viridis (Smith and van der Walt, CC0), as on a report's map.</summary>
    public static IReadOnlyList<string> Colours { get; } =
        ["#440154", "#443983", "#31688e", "#21918c", "#35b779", "#90d743", "#fde725"];

    public string Unit { get; }

    /// <summary>Null for a point that cannot be located.</summary>
    public int? BandOf(PointBound bound) => bound.IsLocated ? _edges.Count(edge => bound.Metres > edge) : null;

    /// <summary>Where a band other than the last ends, in <see cref="Unit"/>.</summary>
    public string EndOf(int band) => CoverageText.Plain(_edges[band] / _metresPerUnit);
}
