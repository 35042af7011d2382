using MathNet.Numerics;
using RadioNet.Core;
using RadioNet.Scenarios.Model;

namespace RadioNet.Results.Coverage.Links;

/// <summary>One way in which a link may turn out. A weight of zero means that it gives no measurement.</summary>
/// <param name="SnrDb">After fading.</param>
/// <param name="Weight">One over the stated variance, in 1/m².</param>
/// <param name="ErrorMetres">With any drawn detour.</param>
internal readonly record struct Outcome(double SnrDb, double Weight, double ErrorMetres);

/// <summary>A link's equally likely outcomes, from the least error to the greatest; none if it is out of earshot.</summary>
/// <param name="Outcomes"><see cref="LinkModel.Outcomes"/> of them, or none.</param>
/// <param name="ExtraMetres">Adds to every error.</param>
internal readonly record struct Forecast(Outcome[] Outcomes, double ExtraMetres);

/// <summary>Foresees any link of the site, from the world's draws and from the trials that are most like it. For one thread.</summary>
internal sealed class LinkModel(CoveragePlan plan, IReadOnlyList<Trial> trials)
{
    public const int Outcomes = 128;

    // Links within these steps of each other share their outcomes.
    private const double SnrStepDb = 0.5;
    private const double WallStepDb = 3;

    /// <summary>No draw takes away so much, so every greater margin is the same.</summary>
    private const double AmpleMarginDb = 60;

    /// <summary>The share of the trials that stand for one link. More would blur the SNR, and fewer would scatter.</summary>
    private const double NearestShare = 0.3;

    /// <summary>Noise makes a deviation fall as the root of the SNR, and nothing makes it fall faster. In nepers a decibel.</summary>
    private static readonly double SteepestFall = -Math.Log(10) / 20;

    private readonly Dictionary<MeanLink, Outcome[]> _outcomes = [];
    private readonly Dictionary<bool, Luck[]> _luck = [];

    public int TrialCount => trials.Count;

    /// <summary>Calls back with each point's index and its links to the anchors, which last for that call.</summary>
    public void ForEach(IReadOnlyList<RadioSetup> anchors, IReadOnlyList<Point> points, Action<int, Forecast[]> visit)
    {
        var means = new MeanLinks(plan, anchors, points);
        var links = new Forecast[anchors.Count];
        for (var point = 0; point < points.Count; point++)
        {
            for (var anchor = 0; anchor < links.Length; anchor++)
            {
                var link = means.Between(anchor, point);
                links[anchor] = new Forecast(link.IsBelowTheFloor ? [] : OutcomesOf(link, anchors[anchor], points[point]), link.ExtraMetres);
            }

            visit(point, links);
        }
    }

    private static double Unlikeness(MeanLink one, MeanLink other) =>
        Math.Abs(one.SnrDb - other.SnrDb) + Math.Abs((one.WallLossDb ?? 0) - (other.WallLossDb ?? 0));

    /// <summary>How the logarithm of the stated deviation changes with a decibel of SNR, among some trials.</summary>
    private static double FallAmong(List<Trial> alike)
    {
        var measured = alike.FindAll(trial => trial.HasMeasured);
        double[] snrs = [.. measured.Select(trial => trial.Link.SnrDb)];
        return snrs.Length > 2 && snrs.Max() - snrs.Min() > SnrStepDb
            ? Math.Clamp(Fit.Line(snrs, [.. measured.Select(trial => Math.Log(trial.DeviationMetres))]).B, SteepestFall, 0)
            : 0;
    }

    private Outcome[] OutcomesOf(MeanLink link, RadioSetup anchor, Point place)
    {
        var kind = new MeanLink(
            Math.Round(link.SnrDb / SnrStepDb) * SnrStepDb,
            (Math.Floor(Math.Min(link.MarginDb, AmpleMarginDb) / SnrStepDb) + 0.5) * SnrStepDb,
            link.WallLossDb is { } loss ? Math.Round(loss / WallStepDb) * WallStepDb : null,
            0);
        if (_outcomes.TryGetValue(kind, out var known))
        {
            return known;
        }

        var isWalled = link.WallLossDb is not null;
        if (!_luck.TryGetValue(isWalled, out var luck))
        {
            _luck[isWalled] = luck = Luck.Of(plan, anchor, place, Outcomes);
        }

        var mayBeHeard = trials.Count > 0 && luck.Any(draw => kind.MarginDb + draw.GainDb >= 0);
        return _outcomes[kind] = mayBeHeard ? Combine(kind, luck) : [];
    }

    private Outcome[] Combine(MeanLink link, Luck[] luck)
    {
        var alike = NearestTo(link);
        var fall = FallAmong(alike);
        var errors = alike.Select(Rescaled).OrderBy(trial => trial.HasMeasured ? Math.Abs(trial.ErrorMetres) : double.MaxValue).ToList();
        var pairing = plan.Key.With("pairing").Open().Permutation(Outcomes);
        var outcomes = luck.Select((draw, index) => OutcomeOf(draw, errors[(int)((pairing[index] + 0.5) * errors.Count / Outcomes)]));
        return [.. outcomes.OrderBy(each => each.Weight > 0 ? each.ErrorMetres * each.ErrorMetres * each.Weight : double.MaxValue)];

        Trial Rescaled(Trial trial)
        {
            var factor = Math.Exp(fall * (link.SnrDb - trial.Link.SnrDb));
            return new Trial(link, trial.DeviationMetres * factor, trial.ErrorMetres * factor);
        }

        Outcome OutcomeOf(Luck draw, Trial trial) => trial.HasMeasured && link.MarginDb + draw.GainDb >= 0
            ? new Outcome(link.SnrDb + draw.GainDb, Math.Pow(trial.DeviationMetres, -2), trial.ErrorMetres + draw.DetourMetres)
            : default;
    }

    // Ties are kept, so that all trials count if every link has the same SNR.
    private List<Trial> NearestTo(MeanLink link)
    {
        double[] distances = [.. trials.Select(trial => Unlikeness(trial.Link, link))];
        var limit = distances.Order().ElementAt((int)(NearestShare * trials.Count));
        return [.. trials.Where((_, index) => distances[index] <= limit)];
    }
}
