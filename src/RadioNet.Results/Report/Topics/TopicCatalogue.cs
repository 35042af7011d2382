namespace RadioNet.Results.Report.Topics;

/// <summary>The topics of what a scenario runs. What a run is for comes before what serves it.</summary>
internal static class TopicCatalogue
{
    public static List<IReportTopic> For(RunContext context)
    {
        var (scenario, topics) = (context.Site.Scenario, new List<IReportTopic>());
        if (scenario.Localization is { } localization)
        {
            topics.Add(new LocalizationTopic(context, localization));
        }

        if (scenario.Ranging is not null)
        {
            topics.Add(new RangingTopic(context));
        }

        if (scenario.Uplink is { } uplink)
        {
            topics.Add(new UplinkTopic(context, uplink));
        }

        if (scenario.TrLink is { } link)
        {
            topics.Add(new TrLinkTopic(context, link));
        }

        // Clocks that run free are shown only if nothing else is.
        if (!scenario.Sync.RunsFree || (topics.Count == 0 && scenario.Traffic is null))
        {
            topics.Add(new SyncTopic(context));
        }

        if (scenario.Traffic is not null)
        {
            topics.Add(new TrafficTopic(context));
        }

        return topics;
    }
}
