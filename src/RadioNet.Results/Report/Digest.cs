using RadioNet.Results.Pages;
using RadioNet.Results.Report.Topics;

namespace RadioNet.Results.Report;

/// <summary>What one topic puts at the head of the report, kept so that the terminal can say the same.</summary>
internal sealed record Digest(string Heading, string Answer, IReadOnlyList<Highlight> Highlights)
{
    public static Digest Of(IReportTopic topic, RunSummary summary) =>
        new(topic.Heading, topic.Answer(summary), [.. topic.Highlights(summary)]);
}
