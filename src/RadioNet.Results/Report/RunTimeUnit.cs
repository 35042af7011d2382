using System.Globalization;
using RadioNet.Scenarios;

namespace RadioNet.Results.Report;

/// <summary>The unit in which a report gives the instants of its run: seconds, or a larger one for a long run.</summary>
internal sealed record RunTimeUnit(string Symbol, double Seconds)
{
    public string AxisTitle => $"Simulated time ({Symbol})";

    public static RunTimeUnit For(Scenario scenario) => For(scenario.Duration.Seconds);

    public static RunTimeUnit For(double seconds) => seconds switch
    {
        >= 4 * TimeSpan.SecondsPerDay => new("days", TimeSpan.SecondsPerDay),
        >= 3 * TimeSpan.SecondsPerHour => new("h", TimeSpan.SecondsPerHour),
        >= 20 * TimeSpan.SecondsPerMinute => new("min", TimeSpan.SecondsPerMinute),
        _ => new("s", 1),
    };

    public double Of(double seconds) => seconds / Seconds;

    public string Written(double seconds) =>
        $"{(Seconds == 1 ? Amount.Instant(seconds) : Of(seconds).ToString("0.###", CultureInfo.InvariantCulture))} {Symbol}";
}
