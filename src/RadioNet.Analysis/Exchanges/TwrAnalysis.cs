using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Results.Files;
using RadioNet.Scenarios.Files;

namespace RadioNet.Analysis.Exchanges;

/// <summary>Ranges, skews and the stability of each pair of clocks, from the raw stamps of two-way exchanges.</summary>
internal sealed class TwrAnalysis
{
    private readonly StampLog _log;

    /// <summary>
    /// With no skew anywhere, single-sided ranges are all there is. Otherwise they are not mixed in with the rest.
    /// </summary>
    private readonly bool _isSingleSided;

    private TwrAnalysis(InputFile file, TwrOptions options)
    {
        List<string> notices = [];
        _log = StampLog.Read(file, options, notices);
        MetresPerSecond = options.MetresPerSecond;
        var links = _log.Exchanges.Where(exchange => exchange.HasResponse).GroupBy(exchange => exchange.Link)
            .Select(rows =>
                (Name: rows.Key, Rows: rows.ToList(), Steps: PollSteps.Of([.. rows], _log.Scale, options.IntervalSeconds)))
            .ToList();
        _isSingleSided = !_log.Exchanges.Any(exchange => exchange.HasFinal)
            && links.TrueForAll(link => Array.TrueForAll(link.Steps.Known, step => step is null));
        Links = links.ConvertAll(link => new TwrLink(
            link.Name, link.Rows, link.Steps, (exchange, skew) => exchange.Flight(_isSingleSided ? 0 : skew) * MetresPerSecond,
            _log.Scale.TickSeconds * MetresPerSecond / 2));

        var doubts = new TwrDoubts(_log, Links, options, _isSingleSided);
        Notices = [.. notices, .. doubts.Notices()];
        Warnings = [.. doubts.Warnings()];
    }

    public string Source => _log.Source;

    public double MetresPerSecond { get; }

    /// <summary>In the order of their first rows.</summary>
    public IReadOnlyList<TwrLink> Links { get; }

    /// <summary>What the user should know of how the log was understood.</summary>
    public IReadOnlyList<string> Notices { get; }

    /// <summary>Why a figure may be wrong, or is missing.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The median over links of a range's deviation within its link.</summary>
    public double DeviationMetres => MedianOf(link => link.DeviationMetres);

    /// <exception cref="InputException">An option is out of range, or the log is unclear.</exception>
    public static TwrAnalysis Of(string path, TwrOptions? options = null)
    {
        options ??= new TwrOptions();
        Require(options.TickSeconds is null or (>= 1e-15 and <= 1), "--tick", "must be from 0.001ps to 1s");
        Require(
            options.Bits is null or 0 or (>= 8 and <= 64), "--bits", "must be from 8 to 64, or 0 for stamps that do not wrap");
        Require(options.IntervalSeconds is null or (>= 1e-6 and <= 86_400), "--interval", "must be from 1us to 1d");
        Require(options.MetresPerSecond is >= 1 and <= Length.SpeedOfLight, "--speed", "must be from 1m/s to 299792458m/s");
        return new TwrAnalysis(InputFile.Read(path), options);
    }

    /// <summary>The median over links of the pair's Allan deviation; NaN if most are too short or too slow for it.</summary>
    public double AllanDeviation(double seconds) => MedianOf(link => link.AllanDeviation(seconds));

    /// <summary>Over the links that have the figure; NaN if most do not.</summary>
    public double MedianOf(Func<TwrLink, double> figure) =>
        Links.Select(figure).Where(double.IsFinite).ToList() is var known && 2 * known.Count >= Links.Count
            ? known.Median()
            : double.NaN;

    /// <summary>One row for each of the log's, so that the two can be laid side by side.</summary>
    public void WriteRanges(TextWriter output)
    {
        var table = new CsvFile(output, "link,range_m,single_sided_m,skew_ppm");
        var results = Links
            .SelectMany(link =>
                link.Exchanges.Select((exchange, at) => (exchange.Line, Range: link.Ranges[at], Skew: link.Skews[at])))
            .ToDictionary(result => result.Line);
        foreach (var exchange in _log.Exchanges)
        {
            var (_, range, skew) = results.GetValueOrDefault(exchange.Line, (0, double.NaN, double.NaN));
            table.Text(exchange.Link).Number(range, 4).Number(exchange.Flight(0) * MetresPerSecond, 4)
                .Number(skew * 1e6, 6).EndRow();
        }
    }

    private static void Require(bool holds, string option, string cause)
    {
        if (!holds)
        {
            throw new InputException(option, null, cause);
        }
    }
}
