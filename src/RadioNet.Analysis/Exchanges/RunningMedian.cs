using RadioNet.Scenarios.Traces.ClockLogs;

namespace RadioNet.Analysis.Exchanges;

/// <summary>What a value should be by its neighbours. It follows a trend or a step, but no lone wild value.</summary>
internal static class RunningMedian
{
    public static double At(double[] values, int place, int eachSide) =>
        Steps.Median(values[Math.Max(0, place - eachSide)..Math.Min(values.Length, place + eachSide + 1)]);
}
