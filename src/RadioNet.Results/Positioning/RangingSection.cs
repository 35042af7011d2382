using System.Text.Json.Nodes;
using RadioNet.Results.Files;
using RadioNet.Results.Statistics;
using RadioNet.World.Observations;

namespace RadioNet.Results.Positioning;

/// <summary>ranges.csv, and the summary's <c>ranging</c>.</summary>
internal sealed class RangingSection(RunContext context) : IResultSection
{
    private readonly CsvFile? _table = context.StreamedTable("ranges.csv", "time_s,radio,peer,range_m,true_m,deviation_m");
    private readonly Tally _scored = new();
    private readonly Tally _warmingUp = new();

    public void Add(ScoredEpoch scored)
    {
        foreach (var range in scored.Epoch.Observations.OfType<RangeReading>())
        {
            var tally = context.Site.IsScored(range.Time) ? _scored : _warmingUp;
            tally.Errors.Add(range.Metres - range.TrueMetres);
            tally.Deviations.Add(range.DeviationMetres);
            _table?.Number(range.Time.Seconds, decimals: 9).Text(context.IdOf(range.Radio)).Text(context.IdOf(range.Peer))
                .Number(range.Metres, decimals: 5).Number(range.TrueMetres, decimals: 5)
                .Number(range.DeviationMetres, decimals: 5).EndRow();
        }
    }

    public void Finish(JsonObject summary)
    {
        var tally = _scored.Errors.Count > 0 ? _scored : _warmingUp;
        if (tally.Errors.Count == 0)
        {
            context.Log.Warning("No range was measured: the radios do not hear each other, or the run is too short");
        }
        else if (tally == _warmingUp)
        {
            context.Log.Warning("Every range was measured within the warm-up, so the ranging figures are of those");
        }

        summary["ranging"] = new JsonObject
        {
            ["count"] = tally.Errors.Count,
            ["median_m"] = Json.Figure(tally.Errors.Quantile(0.5)),
            ["p90_m"] = Json.Figure(tally.Errors.Quantile(0.9)),
            ["bias_m"] = Json.Figure(tally.Errors.Mean),
            ["rms_m"] = Json.Figure(tally.Errors.Rms),
            ["stated_rms_m"] = Json.Figure(tally.Deviations.Rms),
            ["actual_over_stated"] = Json.Figure(tally.Errors.Rms / tally.Deviations.Rms),
        };
    }

    private sealed class Tally
    {
        public Distribution Errors { get; } = new();

        public Distribution Deviations { get; } = new();
    }
}
