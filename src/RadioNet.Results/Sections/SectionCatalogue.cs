using RadioNet.Results.Captures;
using RadioNet.Results.Custom;
using RadioNet.Results.Energy;
using RadioNet.Results.Files;
using RadioNet.Results.Positioning;
using RadioNet.Results.Report;
using RadioNet.Results.Sync;
using RadioNet.Results.Telemetry;
using RadioNet.Results.Warnings;
using RadioNet.World.Observations;

namespace RadioNet.Results.Sections;

/// <summary>The sections of a run, in the order in which they finish.</summary>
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

        yield return new OnDemand<RangeReading>(context, () => new RangingSection(context));
        yield return new OnDemand<PositionReading>(context, () => new LocalizationSection(context));
        yield return new OnDemand<StampsReading>(context, () => new StampsSection(context));
        yield return new OnDemand<DelayReading>(context, () => new CalibrationSection(context));
        yield return new OnDemand<UplinkError>(context, () => new UplinkSection(context));
        yield return new OnDemand<FocusedFrame>(context, () => new TrLinkSection(context));
        yield return new OnDemand<CustomMetric>(context, () => new CustomSection(context));
        yield return new OnDemand<LogEntry>(context, () => new ProtocolLog(context));
        yield return new OnDemand<FirstReport>(context, () => new PoolingCheck(context));
        yield return new UncertaintyCheck(context);
        yield return new MacSection(context);
        if (context.Energy is { } ledger)
        {
            yield return new EnergySection(context, ledger);
        }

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

        if (context.Site.Scenario.HasVariedHardware)
        {
            yield return new HardwareSection(context);
        }

        yield return new ReportSection(context, folder);
    }
}
