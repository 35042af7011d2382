using RadioNet.Results.Warnings;

namespace RadioNet.Results.Tests.Warnings;

public class UncertaintyCheckTests
{
    [Theory]
    [InlineData("""{"ranging": {"count": 100, "actual_over_stated": 1.7}}""", 0, "Ranges err by 1.7 times")]
    [InlineData("""{"ranging": {"count": 1, "actual_over_stated": 9}}""", 0, "Ranges err by 9.0 times")]
    [InlineData("""{"localization": {"actual_over_stated": 1.7}}""", 100, "Positions err by 1.7 times")]
    [InlineData("""{"localization": {"located": 30, "actual_over_stated": 1.7}}""", 0, "Positions err by 1.7 times")]
    [InlineData("""{"localization": {"beyond_three_sigma": 0.06}}""", 100, "6% of the positions")]
    public void Errors_beyond_what_was_stated_are_warned_of(string summary, int fixes, string warning) =>
        Assert.StartsWith(warning, Assert.Single(UncertaintyCheck.WarningsOf(RunSummary.Parse(summary), fixes)));

    // Two honest Gaussian errors have an RMS above 1.7 deviations once in 18 runs.
    [Theory]
    [InlineData("""{"ranging": {"count": 1000, "actual_over_stated": 1.6}}""", 0)]
    [InlineData("""{"ranging": {"count": 2, "actual_over_stated": 1.7}}""", 0)]
    [InlineData("""{"ranging": {"count": 0, "actual_over_stated": null}}""", 0)]
    [InlineData("""{"localization": {"actual_over_stated": 1.6, "beyond_three_sigma": 0.05}}""", 1000)]
    [InlineData("""{"localization": {"beyond_three_sigma": 0.1}}""", 10)]
    [InlineData("{}", 1000)]
    public void Figures_within_the_limits_or_within_chance_are_not(string summary, int fixes) =>
        Assert.Empty(UncertaintyCheck.WarningsOf(RunSummary.Parse(summary), fixes));
}
