using RadioNet.World.Observations;

namespace RadioNet.Results.Report.Topics;

/// <summary>The topics of what a run has done so far. What a run is for comes before what serves it.</summary>
internal sealed class TopicCatalogue(RunContext context)
{
    private readonly Dictionary<Type, IReportTopic> _started = [];

    /// <summary>A topic is made when it is first due, and is the same one from then on.</summary>
    public List<IReportTopic> Due()
    {
        var (scenario, subjects, topics) = (context.Site.Scenario, context.Subjects, new List<IReportTopic>());
        Offer(subjects.Include<PositionReading>(), () => new LocalizationTopic(context));
        Offer(subjects.Include<RangeReading>(), () => new RangingTopic(context));
        Offer(subjects.Include<DelayReading>(), () => new CalibrationTopic(context));
        Offer(subjects.Include<UplinkError>(), () => new UplinkTopic(context, scenario.Uplink));
        Offer(subjects.Include<FocusedFrame>(), () => new TrLinkTopic(context, scenario.TrLink));

        // Clocks that run free are shown only if nothing else is.
        Offer(!scenario.Sync.RunsFree || (topics.Count == 0 && scenario.Traffic is null), () => new SyncTopic(context));
        Offer(context.Energy is not null, () => new EnergyTopic(context, context.Energy!));
        Offer(subjects.Include<CustomMetric>(), () => new CustomTopic(context));
        Offer(scenario.Traffic is not null, () => new TrafficTopic(context));
        return topics;

        void Offer<TTopic>(bool isDue, Func<TTopic> create)
            where TTopic : IReportTopic
        {
            if (isDue)
            {
                topics.Add(_started.GetValueOrDefault(typeof(TTopic)) ?? (_started[typeof(TTopic)] = create()));
            }
        }
    }
}
