using RadioNet.Analysis.Fits;
using RadioNet.Scenarios.Files;

namespace RadioNet.Analysis.Exchanges;

/// <summary>An analysis in words and rows, for the terminal and the page alike. A table's first row is its header.</summary>
internal static class TwrTables
{
    private const int MostTimes = 5;

    public static string Counts(TwrAnalysis analysis) =>
        $"{Wording.Count(analysis.Links.Sum(link => link.Exchanges.Count), "exchange")} "
        + $"on {Wording.Count(analysis.Links.Count, "link")}.";

    public static string[][] OfLinks(TwrAnalysis analysis)
    {
        // Powers of four seconds, and from 1 s on if there are too many.
        var all = Enumerable.Range(-4, 14).Select(power => Math.Pow(4, power))
            .Where(tau => analysis.Links.Any(link => double.IsFinite(link.AllanDeviation(tau)))).ToList();
        var taus = all.SkipWhile((tau, at) => tau < 1 && all.Count - at > MostTimes).Take(MostTimes).ToList();
        string[] Row(string name, Func<Func<TwrLink, double>, double> of) =>
        [
            name, Fixed(of(link => link.Exchanges.Count), "0"), Fixed(of(link => link.WildCount), "0"),
            Fixed(of(link => link.RangeMetres), "0.000"), Fixed(of(link => link.DeviationMetres), "0.0000"),
            Fixed(of(link => link.SkewPpm), "0.000"),
            .. taus.Select(tau => NoiseTables.Figure(of(link => link.AllanDeviation(tau)))),
        ];

        return
        [
            ["link", "exchanges", "wild", "range (m)", "deviation (m)", "skew (ppm)", .. taus.Select(tau => $"Allan {tau:G5} s")],
            .. analysis.Links.Select(link => Row(link.Name, figure => figure(link))),
            .. analysis.Links.Count > 1 ? [Row("median", analysis.MedianOf)] : Array.Empty<string[]>(),
        ];
    }

    private static string Fixed(double value, string format) =>
        double.IsFinite(value) ? value.ToString(format, System.Globalization.CultureInfo.InvariantCulture) : "-";
}
