using MathNet.Numerics.Statistics;
using RadioNet.Analysis.Fits;
using RadioNet.Scenarios.Traces.ClockLogs;

namespace RadioNet.Analysis.Exchanges;

/// <summary>The ranges and clocks of one link. A figure that its log cannot give is NaN.</summary>
internal sealed class TwrLink
{
    /// <summary>A range is wild if it is this many deviations from the median of its neighbours.</summary>
    public const double WildDeviations = 6;

    private const int Neighbours = 5;

    private readonly bool[] _isWild;

    /// <param name="name">As the log has it.</param>
    /// <param name="exchanges">Its usable rows, in order.</param>
    /// <param name="steps">The steps between them.</param>
    /// <param name="rangeOf">An exchange's range in metres, given the skew.</param>
    /// <param name="tickMetres">The least that two ranges can differ by.</param>
    public TwrLink(
        string name, IReadOnlyList<Exchange> exchanges, PollSteps steps, Func<Exchange, double, double> rangeOf,
        double tickMetres)
    {
        Name = name;
        Exchanges = exchanges;
        Polls = steps;
        Skews = [.. exchanges.Select((exchange, at) => exchange.HasFinal ? exchange.OwnSkew : steps.SkewAt(at))];
        Ranges = [.. exchanges.Zip(Skews, rangeOf)];

        // From successive differences, so that a radio that moves has no more wild ranges than one that stands.
        int[] ranged = [.. Enumerable.Range(0, Ranges.Length).Where(at => !double.IsNaN(Ranges[at]))];
        var metres = Array.ConvertAll(ranged, at => Ranges[at]);
        Scatter = Math.Max(
            tickMetres, NoiseStatistic.DeviationsPerMad * Steps.Median(Steps.Between(metres).Select(Math.Abs)) / Math.Sqrt(2));
        _isWild = new bool[Ranges.Length];
        foreach (var (index, at) in ranged.Index())
        {
            _isWild[at] = Math.Abs(metres[index] - RunningMedian.At(metres, index, Neighbours)) > WildDeviations * Scatter;
        }

        RangeMetres = metres.Median();
        DeviationMetres = ranged.Where(at => !_isWild[at]).Select(at => Ranges[at]).StandardDeviation();
        Phase = new PairPhase(steps.Known, IsWild);
    }

    public string Name { get; }

    public IReadOnlyList<Exchange> Exchanges { get; }

    public PollSteps Polls { get; }

    public PairPhase Phase { get; }

    /// <summary>For each exchange, how much faster the responder's clock is.</summary>
    public double[] Skews { get; }

    /// <summary>For each exchange, in metres.</summary>
    public double[] Ranges { get; }

    /// <summary>The median range.</summary>
    public double RangeMetres { get; }

    /// <summary>The standard deviation of the ranges that are not wild.</summary>
    public double DeviationMetres { get; }

    /// <summary>A robust deviation of the ranges in metres, which slow motion does not affect.</summary>
    public double Scatter { get; }

    /// <summary>The median skew.</summary>
    public double SkewPpm => Skews.Where(double.IsFinite).Median() * 1e6;

    public int WildCount => _isWild.Count(isWild => isWild);

    public bool IsWild(int exchange) => _isWild[exchange];

    /// <summary>Of the two clocks against each other, with their drift and the polls' jitter.</summary>
    public double AllanDeviation(double seconds) => Math.Sqrt(Phase.AllanVariance(seconds)?.Median ?? double.NaN);
}
