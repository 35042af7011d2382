using System.Globalization;
using System.Text.Json;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Protocols.Localization;
using RadioNet.Results.Report;
using RadioNet.World.Observations;

namespace RadioNet.Results.Explaining.Positions;

/// <summary>Tells of one position: its ranges, their residuals and the geometry.</summary>
internal sealed class PositionAccount(RunContext context, PositionReading reading)
{
    // Assumed. Anchors all round a radio give about 1.
    private const double PoorDilution = 2.5;
    private const double LeastDetour = 0.01;

    private readonly FixSplit _split = new(context.Site, reading);

    private string Noun => _split.AreArrivals ? "arrival" : "range";

    public Explanation Tell(string heading)
    {
        var subject = $"At {Amount.Instant(reading.Time.Seconds)} s radio {context.IdOf(reading.Radio)}";
        var strongest = _split.Ranges.Where(range => double.IsFinite(range.Pull)).MaxBy(range => range.Pull);
        var isHeight = _split.Height > Math.Max(strongest?.Pull ?? 0, _split.Rest);
        var isRest = !isHeight && !(strongest?.Pull >= _split.Rest);
        var largest = isHeight ? $"the height that it assumes, {Amount.Distance(_split.Height)}"
            : isRest ? $"one that these {Noun}s do not account for, {Amount.Distance(_split.Rest)}"
            : $"the {Noun} {(_split.AreArrivals ? "at" : "to")} radio {context.IdOf(strongest!.Peer)}, "
                + $"{Amount.Distance(strongest.Pull)}: it reads {Amount.Distance(Math.Abs(strongest.Error))} too "
                + (strongest.Error > 0 ? "long" : "short");
        var lead = reading.IsLocated
            ? $"{subject} was {Amount.Distance(reading.ErrorMetres)} from where it believed, and stated "
                + $"{Amount.Distance(reading.Fix.Deviation.Metres)}. The largest part is {largest}."
            : $"{subject} gave no position: {JsonNamingPolicy.KebabCaseLower.ConvertName(reading.Refusal.ToString())}.";
        return new Explanation(heading, lead)
        {
            Header = ["Peer", "Bearing", "True", "Measured", "Error", "Stated", "Residual", "Part"],
            Rows = _split.Ranges.Count == 0 ? [] : [.. _split.Ranges.Select(RowOf), .. reading.IsLocated ? Totals() : []],
            NamedRow = isHeight || isRest ? -1 : _split.Ranges.IndexOf(strongest!),
            Remedy = isHeight ? ForHeight() : ForRanges(isRest ? null : strongest),
            Notes = [.. Notes()],
        };
    }

    private static string Metres(double value) =>
        double.IsFinite(value) ? (Math.Round(value, 3) + 0.0).ToString("0.000", CultureInfo.InvariantCulture) : "–";

    private static double BearingOf(RangePart range) =>
        (double.RadiansToDegrees(Math.Atan2(range.Line.X, range.Line.Y)) + 360) % 360;

    private string[] RowOf(RangePart range) =>
    [
        context.IdOf(range.Peer) + (range.Detour > LeastDetour ? " (obstructed)" : ""),
        FormattableString.Invariant($"{BearingOf(range):0}°"),
        Metres(range.Line.Norm),
        Metres(range.Line.Norm + range.Error),
        Metres(range.Error),
        Metres(range.Deviation),
        Metres(range.Residual),
        Metres(range.Pull),
    ];

    private List<string[]> Totals()
    {
        static string[] Row(string name, double part) => [name, "", "", "", "", "", "", Metres(part)];

        List<string[]> rows = Math.Abs(_split.Height) < 5e-4 ? [] : [Row("Height", _split.Height)];
        return [.. rows, Row("Rest", _split.Rest), Row("All", reading.ErrorMetres)];
    }

    private IEnumerable<string> Notes()
    {
        if (_split.Ranges.Count == 0)
        {
            yield return "The protocol named no ranges that the position rests on.";
            yield break;
        }

        double[] bearings = [.. _split.Ranges.Select(BearingOf).Order()];
        var gap = bearings.Zip([.. bearings[1..], bearings[0] + 360], (one, next) => next - one).Max();
        yield return $"Geometry: {Amount.Count(bearings.Length, "peer")}, with a widest gap of {gap:0}° between bearings. "
            + (double.IsNaN(_split.Dilution)
                ? "Their places fix no position."
                : $"They multiply an error of each {Noun} by {Amount.Number(_split.Dilution)}, and the Cramér-Rao bound "
                    + $"is {Amount.Distance(reading.BoundMetres)}.");
        yield return "Lengths are in metres, and bearings clockwise from the y axis."
            + (_split.AreArrivals ? " Arrivals share an unknown offset, which is taken off." : "")
            + (reading.IsLocated
                ? " The rest is found by difference: what a tracker remembers, the peers' own position errors, and the "
                    + "solver's own weights."
                : "");
    }

    private Remedy ForHeight() =>
        new("give the true height", $"localization.height={Remedy.Written(reading.TruePosition.Z, "m")}");

    private Remedy ForRanges(RangePart? strongest)
    {
        var scenario = context.Site.Scenario;
        var anchors = _split.AreArrivals ? "uplink.base_stations" : "localization.anchors";
        if (!reading.IsLocated || !(_split.Dilution < PoorDilution))
        {
            return new Remedy($"add to {anchors} a radio in earshot, in the widest gap between the bearings");
        }

        if (strongest is null)
        {
            return context.Site.Geometry.Moves(reading.Radio) && scenario.Ranging is { } ranging
                ? new Remedy("range more often", $"ranging.interval={ranging.Interval / 2}")
                : new Remedy($"add to {anchors} a radio near this one"
                    + (scenario.Localization?.Method == LocalizationMethod.Cooperative ? ", to lean less on others" : ""));
        }

        if (strongest.Detour > Math.Abs(strongest.Error) / 2)
        {
            return new Remedy($"add to {anchors} a radio in clear sight: an obstacle makes this path "
                + $"{Amount.Distance(strongest.Detour)} longer");
        }

        // What all arrivals share moves no fix. That is the radio's own delay, and any that the peers have in common.
        var shared = _split.AreArrivals ? reading.Peers.Average(DelayOf) : 0;
        RadioAddress[] ends = _split.AreArrivals ? [strongest.Peer] : [reading.Radio, strongest.Peer];
        var uncalibrated = ends.MaxBy(end => DelayOf(end) / strongest.Error);
        if (DelayOf(uncalibrated) != 0 && (DelayOf(uncalibrated) - shared) / strongest.Error > 0.5)
        {
            var section = Remedy.SectionOf(scenario, uncalibrated);
            return new Remedy(
                $"calibrate the front end of radio {context.IdOf(uncalibrated)}",
                $"{section}.front_end.tx_delay=0ns",
                $"{section}.front_end.rx_delay=0ns");
        }

        return new Remedy($"add more radios to {anchors}, so that one link's echoes and noise (channel.multipath) weigh less");
    }

    /// <summary>What a radio's front end adds to a range, in metres.</summary>
    private double DelayOf(RadioAddress radio)
    {
        var frontEnd = context.Site.SettingsOf(radio).FrontEnd;
        return Length.FlownIn(frontEnd.TxDelay + frontEnd.RxDelay).Metres / 2;
    }
}
