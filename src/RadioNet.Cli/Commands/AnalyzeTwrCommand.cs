using System.CommandLine;
using RadioNet.Analysis;
using RadioNet.Analysis.Exchanges;
using RadioNet.Cli.Terminal;
using RadioNet.Results.Files;
using RadioNet.Scenarios.Units;

namespace RadioNet.Cli.Commands;

/// <summary><c>radionet analyze twr</c>: ranges, skews and clock noise, from the raw stamps of two-way exchanges.</summary>
internal sealed class AnalyzeTwrCommand : Command
{
    private readonly Argument<string> _stamps = new("STAMPS")
    {
        Description = "A table of poll_tx, poll_rx, resp_tx and resp_rx, and perhaps final_tx and final_rx.",
    };

    private readonly Option<string> _group = new("--group")
    {
        Description = "The columns that tell the links apart, with commas. Otherwise link, or the two radios' ids.",
        HelpName = "COLUMNS",
    };

    private readonly Option<string> _links = new("--links")
    {
        Description = "The links to analyse, such as 1,3,5. Otherwise all.",
        HelpName = "NAMES",
    };

    private readonly QuantityOption _tick = new("--tick", Dimension.Time)
    {
        Description = "The unit of the stamps, such as 1ns. From the header, or else the DW1000's 15.65ps.",
    };

    private readonly Option<int?> _bits = new("--bits")
    {
        Description = "The width at which the stamps wrap, or 0 for none. Found from the stamps, unless given.",
        HelpName = "N",
    };

    private readonly QuantityOption _interval = new("--interval", Dimension.Time)
    {
        Description = "Roughly the time between a link's polls, for stamps that wrap sooner. From the time column, unless given.",
    };

    private readonly QuantityOption _speed = new("--speed", Dimension.Speed)
    {
        Description = "The signal's speed. That of light in air, 299702547m/s, unless given.",
    };

    private readonly TimeUnitOption _timeUnit = new() { Description = "The unit of the time column, if its header gives none." };

    private readonly Option<string> _out = new("--out")
    {
        Description = "The table to write: link, range_m, single_sided_m and skew_ppm for each row.",
        HelpName = "FILE",
    };

    private readonly FitOption _fit = new("one clock's noise, and the jitter of arrival stamps");

    public AnalyzeTwrCommand()
        : base("twr", "Turn the raw stamps of two-way ranging into ranges, skews and the clocks' Allan deviation.")
    {
        Add(_stamps);
        Add(_group);
        Add(_links);
        Add(_tick);
        Add(_bits);
        Add(_interval);
        Add(_speed);
        Add(_timeUnit);
        Add(_out);
        Add(_fit);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var (output, stamps, table) =
            (parsed.InvocationConfiguration.Output, parsed.GetRequiredValue(_stamps), parsed.GetValue(_out));
        var fragment = _fit.Read(parsed, table);
        var analysis = TwrAnalysis.Of(stamps, new TwrOptions
        {
            Group = parsed.GetValue(_group)?.Split(','),
            Links = parsed.GetValue(_links)?.Split(','),
            TickSeconds = _tick.Read(parsed, seconds => seconds),
            Bits = parsed.GetValue(_bits),
            IntervalSeconds = _interval.Read(parsed, seconds => seconds),
            MetresPerSecond = _speed.Read(parsed, speed => speed) ?? TwrOptions.SpeedInAir,
            Times = _timeUnit.Read(parsed),
        });
        var fit = fragment is null ? null : new TwrFit(analysis);
        List<string> notices =
            [.. analysis.Notices, .. analysis.Warnings.Concat(fit?.Warnings ?? []).Select(warning => $"Warning: {warning}")];
        if (table is not null)
        {
            OutputFile.Write(table, analysis.WriteRanges, stamps);
            notices.Add($"Wrote {table}.");
        }

        if (fit is not null)
        {
            OutputFile.Write(fragment!, fit.WriteFragment, stamps);
            notices.Add($"Wrote {fragment}.");
        }

        if ((fragment ?? table) is { } beside)
        {
            notices.Add(PageFile.WriteBeside(beside, TwrPage.Of(analysis, fit, stamps), stamps));
        }

        output.WriteLine(TwrTables.Counts(analysis));
        SummaryTable.WriteColumns(output, TwrTables.OfLinks(analysis));
        if (fit is not null)
        {
            FitOption.Show(output, fit);
            output.WriteLine(fit.RangeParts);
        }

        notices.ForEach(notice => parsed.InvocationConfiguration.Error.WriteLine(PlainText.Of(notice)));
        return ExitCode.Done;
    }
}
