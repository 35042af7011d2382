using MathNet.Numerics;
using RadioNet.Core;
using RadioNet.Scenarios.Model;

namespace RadioNet.Results.Coverage.Links;

/// <summary>One way in which a link may turn out. A weight of zero means that it gives no measurement.</summary>
/// <param name="IsHeard">Whether it is in earshot, whatever it then measures.</param>
/// <param name="SnrDb">After fading.</param>
/// <param name="Weight">One over the stated variance, in 1/m².</param>
/// <param name="ErrorMetres">With any drawn detour.</param>
internal readonly record struct Outcome(bool IsHeard, double SnrDb, double Weight, double ErrorMetres);

/// <summary>A link's equally likely outcomes, in the order of their misfits.</summary>
/// <param name="Outcomes"><see cref="LinkModel.Outcomes"/> of them, or none if it is out of earshot.</param>
/// <param name="ExtraMetres">Adds to every error.</param>
internal readonly record struct Forecast(Outcome[] Outcomes, double ExtraMetres);

/// <summary>Foresees any link of the site, from the world's draws and the trials that are most like it. For one thread.</summary>
internal sealed class LinkModel(CoveragePlan plan, MeanLinks means, List<Trial> trials)
{
    public const int Outcomes = 128;

    /// <summary>Near the golden section of <see cref="Outcomes"/>, so any run of luck meets errors of every size alike.</summary>
    private const int PairingStride = 49;

    // Links within these steps of each other share their outcomes, or their luck.
    private const double SnrStepDb = 1;
    private const double DirectStepDb = 2;
    private const double DirectStepOfLuckDb = 6;

    /// <summary>No draw takes away so much, so every greater margin is the same.</summary>
    private const double AmpleMarginDb = 60;

    // More trials for one link would blur its direct path or its SNR, and fewer would scatter.
    private const int FewestLikeInDirectPath = 60;
    private const int FewestLikeInSnr = 100;
    private const double ShareLikeInSnr = 0.3;
    private const double ShareLikeAmongEchoes = 0.8;

    /// <summary>Noise makes a deviation fall as the root of the SNR, and nothing faster. In nepers a decibel.</summary>
    private static readonly double SteepestFall = -Math.Log(10) / 20;

    private readonly Dictionary<MeanLink, Outcome[]> _outcomes = [];
    private readonly Dictionary<(bool IsDetoured, double DirectDb), Luck[]> _luck = [];

    public int TrialCount => trials.Count;

    public Forecast Between(RadioSetup anchor, Point tag)
    {
        var link = means.Between(anchor, tag);
        if (link.IsBelowTheFloor || trials.Count == 0)
        {
            return new Forecast([], 0);
        }

        // A margin keeps its sign, so that a link that does not fade ends where it should.
        var kind = link with
        {
            SnrDb = Rounded(link.SnrDb, SnrStepDb),
            MarginDb = (Math.Floor(Math.Min(link.MarginDb, AmpleMarginDb) / SnrStepDb) + 0.5) * SnrStepDb,
            DirectDb = Rounded(link.DirectDb, DirectStepDb),
            ExtraMetres = 0,
        };
        if (!_outcomes.TryGetValue(kind, out var outcomes))
        {
            var kindOfLuck = (kind.IsDetoured, Rounded(kind.DirectDb, DirectStepOfLuckDb));
            if (!_luck.TryGetValue(kindOfLuck, out var luck))
            {
                _luck[kindOfLuck] = luck = Luck.Of(plan, anchor, tag, link, Outcomes);
            }

            _outcomes[kind] = outcomes = luck.Any(draw => kind.MarginDb + draw.GainDb >= 0) ? Combine(kind, luck) : [];
        }

        return new Forecast(outcomes, link.ExtraMetres);
    }

    private static double Rounded(double value, double step) => (Math.Round(value / step) * step) + 0.0;

    /// <summary>The trials within a distance, or else the nearest few. Ties are kept, as when every link has one SNR.</summary>
    private static List<Trial> Nearest(List<Trial> among, Func<MeanLink, double> offset, double within, int fewest)
    {
        double[] distances = [.. among.Select(trial => Math.Abs(offset(trial.Link)))];
        var limit = Math.Max(within, distances.Order().ElementAt(Math.Min(fewest, among.Count) - 1));
        return [.. among.Where((_, index) => distances[index] <= limit)];
    }

    /// <summary>How the logarithm of the stated deviation changes with a decibel of SNR, among some trials.</summary>
    private static double FallAmong(List<Trial> alike)
    {
        var measured = alike.FindAll(trial => trial.HasMeasured);
        double[] snrs = [.. measured.Select(trial => trial.Link.SnrDb)];
        return snrs.Length > 2 && snrs.Max() - snrs.Min() > SnrStepDb
            ? Math.Clamp(Fit.Line(snrs, [.. measured.Select(trial => Math.Log(trial.DeviationMetres))]).B, SteepestFall, 0)
            : 0;
    }

    private List<Trial> TrialsLike(MeanLink link)
    {
        var alike = Nearest(trials, other => other.DirectDb - link.DirectDb, DirectStepDb, FewestLikeInDirectPath);
        List<Trial> NearestInSnr(double share) =>
            Nearest(alike, other => other.SnrDb - link.SnrDb, 0, Math.Max(FewestLikeInSnr, (int)(share * alike.Count)));

        // Where echoes and not noise set the error, far more trials are alike. A UWB chip's bias follows the power even there.
        var many = NearestInSnr(ShareLikeAmongEchoes);
        return !plan.IsUwb && FallAmong(many) > SteepestFall / 4 ? many : NearestInSnr(ShareLikeInSnr);
    }

    private Outcome[] Combine(MeanLink link, Luck[] luck)
    {
        var alike = TrialsLike(link);
        var fall = FallAmong(alike);
        var errors = alike.Select(Rescaled)
            .OrderBy(trial => trial.HasMeasured ? trial.ErrorMetres / trial.DeviationMetres : double.MaxValue).ToList();
        var quantiles = Enumerable.Range(0, Outcomes)
            .Select(turn => errors[(int)(((turn * PairingStride % Outcomes) + 0.5) * errors.Count / Outcomes)]);
        return [.. luck.Zip(quantiles, OutcomeOf)
            .OrderBy(each => each.Weight > 0 ? each.ErrorMetres * Math.Sqrt(each.Weight) : double.MaxValue)];

        Trial Rescaled(Trial trial)
        {
            var factor = Math.Exp(fall * (link.SnrDb - trial.Link.SnrDb));
            return new Trial(link, trial.DeviationMetres * factor, trial.ErrorMetres * factor);
        }

        Outcome OutcomeOf(Luck draw, Trial trial) => link.MarginDb + draw.GainDb < 0 ? default : new Outcome(
            IsHeard: true,
            link.SnrDb + draw.GainDb,
            trial.HasMeasured ? Math.Pow(trial.DeviationMetres, -2) : 0,
            trial.ErrorMetres + draw.DetourMetres);
    }
}
