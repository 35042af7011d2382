using RadioNet.Core;
using RadioNet.Scenarios.Model;
using RadioNet.World.Clocks;

namespace RadioNet.Analysis.Fits;

/// <summary>One clock's fitted noise as the keys of <c>radio.clock</c>.</summary>
internal static class ClockKeys
{
    /// <summary>The skew that a drift gains in a year, which is what <c>ageing</c> takes.</summary>
    public static double PpmPerYear(double driftPerSecond) => driftPerSecond / Oscillator.PerSecond(Skew.FromPpm(1));

    public static bool AgeingHolds(double driftPerSecond) => Skew.FromPpm(PpmPerYear(driftPerSecond)).Fraction is var yearly
        && KeyLimits.Clamp<ClockSettings>("ageing", yearly) == yearly;

    public static NoiseLevels WithinLimits(NoiseLevels levels) => levels with
    {
        White = KeyLimits.Clamp<NoiseSettings>("white", levels.White),
        Flicker = KeyLimits.Clamp<NoiseSettings>("flicker", levels.Flicker),
        RandomWalk = KeyLimits.Clamp<NoiseSettings>("random_walk", levels.RandomWalk),
    };

    public static IEnumerable<string> Warnings(NoiseFit fit)
    {
        if (WithinLimits(fit.Levels) != fit.Levels)
        {
            yield return "The noise is beyond the limits of clock.noise, and the fragment has those limits. "
                + "Check the log's unit.";
        }

        if (!fit.Sees(NoiseKind.White) && !fit.Sees(NoiseKind.Flicker) && !fit.Sees(NoiseKind.RandomWalk))
        {
            yield return "None of the clock's three noise levels is seen, so the fragment says little about the clock.";
        }
    }

    /// <summary>Every level is written, because one that is left out would stay that of <c>clock.model</c>.</summary>
    public static void Write(TextWriter writer, NoiseFit fit, string ageing)
    {
        var levels = WithinLimits(fit.Levels);
        writer.WriteLine($"""
            radio:
              clock:
                noise:
                  white: {Level(NoiseKind.White)}
                  flicker: {Level(NoiseKind.Flicker)}
                  random_walk: {Level(NoiseKind.RandomWalk)}
                ageing: {ageing}
            """);

        string Level(NoiseKind kind) => $"{NoiseTables.Figure(levels[kind]),-8}  # {NoiseTables.Certainty(fit, kind)}";
    }
}
