using System.Text.Json.Nodes;
using RadioNet.Results.Files;
using RadioNet.Results.Statistics;
using RadioNet.World.Observations;

namespace RadioNet.Results.Positioning;

/// <summary>delays.csv, and the summary's <c>calibration</c>: each radio's last estimate of its antenna delay.</summary>
internal sealed class CalibrationSection(RunContext context) : IResultSection
{
    private const int MostIdsLogged = 10;

    /// <summary>In stated deviations.</summary>
    private const double FarOff = 4;

    private readonly CsvFile? _table = context.Table("delays.csv", "radio,is_anchor,estimated_ns,true_ns,deviation_ns");
    private readonly DelayReading?[] _latest = new DelayReading?[context.Site.Count];

    public void Add(ScoredEpoch scored)
    {
        foreach (var reading in scored.Epoch.Observations.OfType<DelayReading>())
        {
            _latest[reading.Radio.Index] = reading;
        }
    }

    public void Finish(JsonObject summary)
    {
        var readings = _latest.OfType<DelayReading>().ToLookup(reading => context.Anchors.Contains(reading.Radio));
        foreach (var reading in _latest.OfType<DelayReading>())
        {
            _table?.Text(context.IdOf(reading.Radio)).Number(context.Anchors.Contains(reading.Radio) ? 1 : 0)
                .Number(reading.EstimateNs, decimals: 4).Number(reading.TrueNs, decimals: 4)
                .Number(reading.DeviationNs, decimals: 4).EndRow();
        }

        summary["calibration"] =
            new JsonObject { ["anchors"] = FiguresOf(readings[true]), ["tags"] = FiguresOf(readings[false]) };
        if (context.Site.Scenario.Ranging?.Calibrate == true)
        {
            WarnOf("could not calibrate, which takes ranges to two other anchors", reading => reading is null);
            WarnOf(
                "misjudge their antenna delays by over four stated deviations. Each needs clear sight of a triangle of anchors",
                reading => Math.Abs(reading?.EstimateNs - reading?.TrueNs ?? 0) > FarOff * reading?.DeviationNs);
        }
    }

    private static JsonObject FiguresOf(IEnumerable<DelayReading> readings)
    {
        Distribution errors = new(), delays = new(), deviations = new();
        foreach (var reading in readings)
        {
            errors.Add(reading.EstimateNs - reading.TrueNs);
            delays.Add(reading.TrueNs);
            deviations.Add(reading.DeviationNs);
        }

        return new JsonObject
        {
            ["count"] = errors.Count,
            ["true_rms_ns"] = Json.Figure(delays.Rms),
            ["error_rms_ns"] = Json.Figure(errors.Rms),
            ["bias_ns"] = Json.Figure(errors.Mean),
            ["stated_rms_ns"] = Json.Figure(deviations.Rms),
        };
    }

    private void WarnOf(string trouble, Func<DelayReading?, bool> hasIt)
    {
        var ids = context.Site.Radios.Where(radio => context.Anchors.Contains(radio) && hasIt(_latest[radio.Index]))
            .Select(context.IdOf).ToList();
        if (ids.Count > 0)
        {
            var named = string.Join(", ", ids.Take(MostIdsLogged));
            context.Log.Warning("{Count} anchors, among them {Radios:l}, {Trouble:l}", ids.Count, named, trouble);
        }
    }
}
