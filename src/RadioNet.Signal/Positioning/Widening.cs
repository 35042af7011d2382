namespace RadioNet.Signal.Positioning;

/// <summary>
/// The variances that may be added to every range when residuals contradict the stated ones, as they do with front ends that were
/// never calibrated. The ranges' own likelihood chooses among them.
/// </summary>
internal static class Widening
{
    /// <summary>
    /// In nats: each step is held fifty times less likely than that the stated variances are right, so chance seldom widens them.
    /// </summary>
    public const double Reluctance = 3.9;

    /// <summary>In m², for deviations that double from 1 mm to 8 m.</summary>
    public static IReadOnlyList<double> Steps { get; } = [.. Enumerable.Range(0, 14).Select(step => 1e-6 * Math.Pow(4, step))];
}
