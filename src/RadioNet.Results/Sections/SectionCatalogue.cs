using RadioNet.Results.Captures;
using RadioNet.Results.Files;
using RadioNet.Results.Positioning;
using RadioNet.Results.Report;
using RadioNet.Results.Sync;
using RadioNet.Results.Telemetry;
using RadioNet.Results.Warnings;

namespace RadioNet.Results.Sections;

/// <summary>The sections that a scenario calls for, in the order in which they finish.</summary>
internal static class SectionCatalogue
{
    public static IEnumerable<IResultSection> For(RunContext context, WarningList warnings) =>
        Scoring(context).Append(warnings).Concat(context.Folder is { } folder ? Files(context, folder) : []);

    private static IEnumerable<IResultSection> Scoring(RunContext context)
    {
        yield return new SyncSection(context);
        yield return new ExchangeSection(context);
        yield return new SettlingSection(context);
        yield return new RecoverySection(context);
        if (!context.ClocksRunFree)
        {
            yield return new SyncLog(context);
        }

        if (context.Site.Scenario.Ranging is not null)
        {
            yield return new RangingSection(context);
        }

        if (context.Site.Scenario.Localization is { } localization)
        {
            yield return new LocalizationSection(context, localization);
        }

        if (context.Site.Scenario.Uplink is not null)
        {
            yield return new UplinkSection(context);
        }

        if (context.Site.Scenario.TrLink is not null)
        {
            yield return new TrLinkSection(context);
        }

        yield return new UncertaintyCheck(context);
        yield return new MacSection(context);
        yield return new ExchangeLog(context);
    }

    private static IEnumerable<IResultSection> Files(RunContext context, ResultFolder folder)
    {
        if (context.Site.Scenario.Output.Pcap)
        {
            yield return new PacketCapture(context, folder);
        }

        if (context.Site.Scenario.Output.Iq.Count > 0)
        {
            yield return new SampleCapture(context, folder);
        }

        yield return new ReportSection(context, folder);
    }
}
