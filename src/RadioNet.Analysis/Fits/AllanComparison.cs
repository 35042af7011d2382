using MathNet.Numerics.Distributions;
using RadioNet.Scenarios.Files;

namespace RadioNet.Analysis.Fits;

/// <summary>The Allan deviation at one averaging time: as measured, by the fit, and in a simulation of the fragment.</summary>
/// <param name="Tau">In seconds.</param>
/// <param name="Measured">The data's.</param>
/// <param name="Model">The whole fit's.</param>
/// <param name="Simulated">That of the part of the fit that the fragment holds.</param>
/// <param name="IsWithinChance">Whether data of this length could differ so much from a model that is right.</param>
internal sealed record AllanPoint(double Tau, double Measured, double Model, double Simulated, bool IsWithinChance)
{
    /// <summary>The share by which a deviation may differ from the measured one and still fit.</summary>
    public const double Tolerance = 0.2;

    /// <summary>The averaging time to show. A log's measured interval has more digits than are of use.</summary>
    public string Time => Tau < 100 ? $"{Tau:G3}" : $"{Tau:0}";

    public bool ModelFits => Math.Abs(Model - Measured) <= Tolerance * Measured;

    public bool SimulationFits => Math.Abs(Simulated - Measured) <= Tolerance * Measured;
}

/// <summary>Lays a fit over the measured Allan deviation, and says where they part.</summary>
internal sealed class AllanComparison
{
    private const double Rare = 0.001;

    /// <param name="allan">The measured Allan variances, by rising averaging time.</param>
    /// <param name="interval">The seconds between readings.</param>
    /// <param name="model">The fit.</param>
    /// <param name="simulated">What a simulation of the fragment has of it.</param>
    public AllanComparison(IEnumerable<NoiseStatistic> allan, double interval, NoiseLevels model, NoiseLevels simulated)
    {
        Model = model;
        Points = [.. allan.Select(each =>
        {
            var expected = each.Filter.MeanSquare(model);
            var variance = new SamplingCovariance(each, each, interval).Relative(model);
            var freedom = 2 / Math.Clamp(variance * each.VarianceRatio(variance), 1e-4, 2);
            var rank = ChiSquared.CDF(freedom, freedom * Math.Min(each.Unbiased(variance) / expected, 1e3));
            return new AllanPoint(
                each.Filter.End / 2, Math.Sqrt(each.Median), Math.Sqrt(expected), Math.Sqrt(each.Filter.MeanSquare(simulated)),
                IsWithinChance: rank is > Rare and < 1 - Rare);
        })];
    }

    public NoiseLevels Model { get; }

    public IReadOnlyList<AllanPoint> Points { get; }

    /// <summary>Where the model fits, and how far the data reach.</summary>
    public string Verdict
    {
        get
        {
            var where = Points.All(point => point.ModelFits) ? "throughout"
                : Points.Any(point => point.ModelFits) ? $"at {Points.Count(point => point.ModelFits)} of {Points.Count} points"
                : "nowhere";
            return $"From {Points[0].Time} to {Points[^1].Time} s, "
                + $"the model is within {100 * AllanPoint.Tolerance:0}% of the measured Allan deviation {where}.";
        }
    }

    public IEnumerable<string> Warnings()
    {
        // One point beyond chance condemns the neighbours that are off with it.
        var misfits = Points.Index().Where(each => !each.Item.ModelFits && !each.Item.IsWithinChance)
            .SelectMany(each => Off(Points.Skip(each.Index)).Concat(Off(Points.Take(each.Index).Reverse()))).ToHashSet();
        if (Where(misfits.Contains, point => point.Model) is { } misfit)
        {
            yield return $"The model does not fit {misfit}. Its levels are a compromise, and their errors do not cover that.";
        }

        if (Where(point => !point.ModelFits && !misfits.Contains(point), point => point.Model) is { } unsure)
        {
            yield return $"The model is off {unsure}. The log is too short to tell that from chance.";
        }

        if (Where(point => point.ModelFits && !point.SimulationFits, point => point.Simulated) is { } lacking)
        {
            yield return $"A simulation of the fragment does not fit {lacking}. It lacks a part of the model.";
        }
    }

    private static IEnumerable<AllanPoint> Off(IEnumerable<AllanPoint> points) => points.TakeWhile(point => !point.ModelFits);

    /// <summary>Each run of points reaches to its neighbours, because the times between were not judged.</summary>
    private string? Where(Func<AllanPoint, bool> belongs, Func<AllanPoint, double> deviation)
    {
        List<string> spans = [];
        for (var start = 0; start < Points.Count; start++)
        {
            var end = start + Points.Skip(start).TakeWhile(belongs).Count();
            if (end > start)
            {
                spans.Add((start == 0, end == Points.Count) switch
                {
                    (true, true) => "at any averaging time",
                    (true, false) => $"below {Points[end].Time} s",
                    (false, true) => $"above {Points[start - 1].Time} s",
                    _ => $"between {Points[start - 1].Time} and {Points[end].Time} s",
                });
                start = end;
            }
        }

        var ratios = Points.Where(belongs).Select(point => deviation(point) / point.Measured).Order().ToList();
        return spans.Count == 0 ? null : $"{Wording.List(spans, "and")}, where it has "
            + $"{string.Join(" to ", new[] { $"{ratios[0]:0.00}", $"{ratios[^1]:0.00}" }.Distinct())} "
            + "times the measured deviation";
    }
}
