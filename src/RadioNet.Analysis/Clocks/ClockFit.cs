using RadioNet.Analysis.Fits;
using RadioNet.Core;
using RadioNet.Signal.Stability;

namespace RadioNet.Analysis.Clocks;

/// <summary>The simulator's clock model, fitted to a log. All but white phase noise is taken to be the clock's.</summary>
/// <remarks>
/// In the Allan variance a drift and a random walk look much alike. So the noise is fitted to the Hadamard variance, which has no
/// drift in it, and the drift is then measured against that noise.
/// </remarks>
internal sealed class ClockFit : IFittedNoise
{
    /// <summary>
    /// With fewer terms for each interval of its averaging time, a variance is too far from normal to be weighted.
    /// </summary>
    private const int FewestTermsPerFactor = 5;

    /// <exception cref="InputException">The log is too short, or has no noise.</exception>
    public ClockFit(ClockStability stability, string source)
    {
        var octaves = stability.Octaves();
        var interval = octaves[0].TauSeconds;
        var hadamard = Enumerable.Range(0, octaves.Count).Select(octave => Hadamard(stability.Stretches, 1 << octave, interval))
            .TakeWhile((each, octave) => each.Terms >= FewestTermsPerFactor << octave).ToList();
        if (hadamard.Count < NoiseFit.FewestStatistics || hadamard.TrueForAll(each => each.Median == 0))
        {
            throw new InputException(source, null, hadamard.Count < NoiseFit.FewestStatistics
                ? $"a fit needs {(FewestTermsPerFactor + 3) << (NoiseFit.FewestStatistics - 1)} "
                    + "readings in a row, or more with gaps"
                : "the readings have no noise to fit");
        }

        var noise = FitNoise(hadamard, interval);
        Drift = FrequencyDrift.Of(stability.Stretches, interval, noise);
        Fit = noise with { Levels = noise.Levels with { Drift = Drift.IsSeen ? Drift.PerSecond * Drift.PerSecond : 0 } };
        var simulated = ClockKeys.WithinLimits(Fit.Levels) with { Phase = 0, Drift = Ageing * Ageing };
        var allan = octaves.Select((point, octave) => new NoiseStatistic(
            PhaseFilter.Allan(point.TauSeconds), stability.TermsAt(1 << octave),
            point.OverlappingAllan * point.OverlappingAllan));
        Comparison = new AllanComparison(allan, interval, Fit.Levels, simulated);
        Warnings = [.. Comparison.Warnings(), .. LeftOut(), .. ClockKeys.Warnings(Fit)];
    }

    public NoiseFit Fit { get; }

    public FrequencyDrift Drift { get; }

    public AllanComparison Comparison { get; }

    public IReadOnlyList<string> Warnings { get; }

    public string[][] Table =>
    [
        .. NoiseTables.OfClock(Fit),
        ["drift (1/s)", NoiseTables.Figure(Drift.IsSeen ? Drift.PerSecond : 0), Drift.Certainty],
        NoiseTables.Row(Fit, NoiseKind.Phase, "a reading's noise (s)"),
    ];

    /// <summary>The drift that the fragment has, per second.</summary>
    private double Ageing => Drift.IsSeen && ClockKeys.AgeingHolds(Drift.PerSecond) ? Drift.PerSecond : 0;

    public void WriteFragment(TextWriter writer)
    {
        writer.WriteLine("# Fitted by radionet analyze clock, for `include`.");
        ClockKeys.Write(writer, Fit, FormattableString.Invariant($"{ClockKeys.PpmPerYear(Ageing):0.#########}ppm"));
    }

    /// <summary>
    /// Phase noise that is not seen would only take a share of the clock's white noise, and the fragment would lose that share.
    /// So it is left out, but the errors still allow for it.
    /// </summary>
    private static NoiseFit FitNoise(List<NoiseStatistic> hadamard, double interval)
    {
        var fit = NoiseFit.Of(hadamard, interval, NoiseLevels.RandomKinds);
        return fit.Levels.Phase == 0 || fit.Sees(NoiseKind.Phase) ? fit : fit with
        {
            Levels = NoiseFit.Of(hadamard, interval, [NoiseKind.White, NoiseKind.Flicker, NoiseKind.RandomWalk]).Levels,
        };
    }

    private static NoiseStatistic Hadamard(IReadOnlyList<double[]> stretches, int factor, double interval)
    {
        var (squares, terms, tau) = (0.0, 0, factor * interval);
        foreach (var phase in stretches)
        {
            for (var k = 0; k < phase.Length - (3L * factor); k++)
            {
                var third = phase[k + (3 * factor)] - phase[k] - (3 * (phase[k + (2 * factor)] - phase[k + factor]));
                squares += third * third;
                terms++;
            }
        }

        return new NoiseStatistic(PhaseFilter.Hadamard(tau), terms, squares / (6.0 * terms * tau * tau));
    }

    private IEnumerable<string> LeftOut()
    {
        if (Fit.Levels.Phase > 0 && !Comparison.Points[0].SimulationFits)
        {
            yield return $"The fragment leaves out {NoiseTables.Figure(Math.Sqrt(Fit.Levels.Phase))} s "
                + "of white phase noise, which "
                + "was taken for the instrument's. If your radios' stamps have it too, give it as radio.timestamp.jitter.";
        }

        if (Drift.IsSeen && Ageing == 0)
        {
            yield return $"The fragment leaves out the drift, because {ClockKeys.PpmPerYear(Drift.PerSecond):N0} "
                + "ppm a year is beyond clock.ageing. It is probably heat; to have it, give the log as clock.replay.";
        }
    }
}
