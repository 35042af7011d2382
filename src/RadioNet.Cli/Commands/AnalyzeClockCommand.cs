using System.CommandLine;
using RadioNet.Analysis;
using RadioNet.Analysis.Clocks;
using RadioNet.Cli.Terminal;
using RadioNet.Core;
using RadioNet.Results.Files;
using RadioNet.Scenarios.Model;
using RadioNet.Scenarios.Traces.ClockLogs;
using RadioNet.Scenarios.Units;

namespace RadioNet.Cli.Commands;

/// <summary><c>radionet analyze clock</c>: the Allan deviations of a clock, from a log of its phase or frequency.</summary>
internal sealed class AnalyzeClockCommand : Command
{
    private readonly Argument<string> _file =
        new("FILE") { Description = "A table of readings, or a log of chrony, linuxptp, ntpd, ppstest or a TICC." };

    private readonly Option<string> _data =
        new("--data") { Description = "What the readings are, where the log does not say." };

    private readonly QuantityOption _nominal = new("--nominal", Dimension.Frequency)
    {
        Description = "The clock's nominal frequency, for readings in hertz. Without it, frequencies are fractional errors.",
    };

    private readonly QuantityOption _interval = new("--interval", Dimension.Time)
    {
        Description = "The time between readings. From the time column, or else 1s, unless given.",
    };

    private readonly Option<string> _column =
        new("--column") { Description = "The readings' column, by name or number.", HelpName = "COLUMN" };

    private readonly Option<string> _unit =
        new("--unit") { Description = "The readings' unit, such as ns, ppm or MHz.", HelpName = "UNIT" };

    private readonly Option<string> _source = new("--source")
    {
        Description = "The channel, server or clock to take from a log of several, such as chB or chB-chA.",
        HelpName = "NAME",
    };

    private readonly QuantityOption _wrap = new("--wrap", Dimension.Time)
    {
        Description = "The period at which the phase wraps, or 0s for none. Found from the readings, unless given.",
    };

    private readonly TimeUnitOption _timeUnit = new();

    private readonly Option<string> _out = new("--out")
    {
        Description = "The table to write: tau_s, oadev, mdev and tdev in octave steps. A page of the curves goes beside it.",
        HelpName = "FILE",
    };

    private readonly FitOption _fit = new("the clock's noise and drift");

    public AnalyzeClockCommand()
        : base("clock", "Work out a clock's overlapping Allan, modified Allan and time deviation.")
    {
        Add(_file);
        Add(_data.AcceptOnlyFromAmong("phase", "frequency"));
        Add(_nominal);
        Add(_interval);
        Add(_column);
        Add(_unit);
        Add(_source);
        Add(_wrap);
        Add(_timeUnit);
        Add(_out);
        Add(_fit);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var (file, path) = (parsed.GetRequiredValue(_file), parsed.GetValue(_out));
        var fragment = _fit.Read(parsed, path);
        if (path is null && fragment is null)
        {
            throw new InputException("--out", null, "name a table to write, or a fragment with --fit");
        }

        var data = parsed.GetValue(_data) is { } word ? Enum.Parse<ClockData>(word, ignoreCase: true) : (ClockData?)null;
        var analysis = ClockAnalysis.Of(
            file, new ClockLogOptions(data)
            {
                Nominal = _nominal.Read(parsed, hertz => new Frequency(hertz)),
                Interval = _interval.Read(parsed, Duration.FromSeconds),
                Column = parsed.GetValue(_column),
                Unit = parsed.GetValue(_unit),
                Source = parsed.GetValue(_source),
                Wrap = _wrap.Read(parsed, Duration.FromSeconds),
                Times = _timeUnit.Read(parsed),
            });
        var fit = fragment is null ? null : new ClockFit(analysis.Stability, file);
        List<string> notices = [.. analysis.Notices, .. (fit?.Warnings ?? []).Select(warning => $"Warning: {warning}")];
        if (path is not null)
        {
            OutputFile.Write(path, analysis.WriteTable, file);
            notices.AddRange($"Wrote {path}.", PageFile.WriteBeside(path, StabilityPage.Of(analysis, file), file));
        }

        if (fit is not null)
        {
            OutputFile.Write(fragment!, fit.WriteFragment, file);
            notices.AddRange($"Wrote {fragment}.", PageFile.WriteBeside(fragment!, StabilityPage.Of(fit, analysis, file), file));
        }

        analysis.WriteTable(parsed.InvocationConfiguration.Output);
        if (fit is not null)
        {
            FitOption.Show(parsed.InvocationConfiguration.Output, fit);
        }

        foreach (var notice in notices.Distinct())
        {
            parsed.InvocationConfiguration.Error.WriteLine(PlainText.Of(notice));
        }

        return ExitCode.Done;
    }
}
