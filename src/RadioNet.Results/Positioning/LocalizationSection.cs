using System.Text.Json;
using System.Text.Json.Nodes;
using RadioNet.Protocols.Localization;
using RadioNet.Results.Files;
using RadioNet.Results.Statistics;
using RadioNet.Signal.Positioning;
using RadioNet.World.Observations;

namespace RadioNet.Results.Positioning;

/// <summary>positions.csv, and the summary's <c>localization</c>.</summary>
internal sealed class LocalizationSection(RunContext context) : IResultSection
{
    /// <summary>The bound of a whole network takes seconds at this size, and grows with its square.</summary>
    private const int MostRadiosInNetworkBound = 2500;
    private const int MostIdsLogged = 10;

    /// <summary>Of its magnitude.</summary>
    public const double MedianOfUnitGaussian = 0.6745;

    private readonly CsvFile? _table = context.StreamedTable("positions.csv", "time_s,radio,x,y,z,error_m,deviation_m,refusal");
    private readonly LocalizationSettings? _settings = context.Site.Scenario.Localization;
    private readonly PositionReading?[] _latest = new PositionReading?[context.Site.Count];
    private readonly bool[] _isOff = new bool[context.Site.Count];
    private readonly Distribution _errors = new();
    private readonly Distribution _deviations = new();
    private readonly Distribution _ownBounds = new();
    private readonly Distribution _misfits = new();
    private long _scoredReadings;
    private long _beyondThreeSigma;

    public void Add(ScoredEpoch scored)
    {
        foreach (var observation in scored.Epoch.Observations)
        {
            if (observation is SyncProbe probe)
            {
                _isOff[probe.Radio.Index] = !probe.IsOn;
                _latest[probe.Radio.Index] = probe.IsOn ? _latest[probe.Radio.Index] : null;
            }
            else if (observation is PositionReading reading)
            {
                Write(reading);
                Keep(reading);
            }
        }
    }

    public void Finish(JsonObject summary)
    {
        // A radio that has had nothing to report since the warm-up is scored on the position that it still holds.
        foreach (var reading in _latest.OfType<PositionReading>().Where(reading => !context.Site.IsScored(reading.Time)))
        {
            Score(reading);
        }

        foreach (var anchor in context.Anchors.Where(context.Site.Geometry.Moves))
        {
            context.Log.Warning("Anchor {Radio:l} moves, but keeps telling the place where it started", context.IdOf(anchor));
        }

        var sought = context.Site.Radios.Except(context.Anchors).Select(radio => radio.Index)
            .Where(radio => !_isOff[radio]).ToList();
        var unlocated = sought.FindAll(radio => _latest[radio]?.IsLocated != true);
        foreach (var alike in unlocated.GroupBy(WhyUnlocated))
        {
            var ids = string.Join(", ", alike.Take(MostIdsLogged).Select(radio => context.Site.Scenario.Radios[radio].Id));
            context.Log.Warning(
                "{Count} radios are unlocated ({Refusal:l}), among them {Radios:l}", alike.Count(), alike.Key, ids);
        }

        // Radios state their variances from a prior that may not fit, so the bound is scaled to the errors that they really had.
        var noiseScale = _misfits.Quantile(0.5) / MedianOfUnitGaussian;
        summary["localization"] = new JsonObject
        {
            ["located"] = sought.Count - unlocated.Count,
            ["unlocated"] = unlocated.Count,
            ["median_m"] = Json.Figure(_errors.Quantile(0.5)),
            ["p90_m"] = Json.Figure(_errors.Quantile(0.9)),
            ["bound_m"] = Json.Figure((NetworkBounds() ?? _ownBounds).Quantile(0.5) * noiseScale),
            ["rms_m"] = Json.Figure(_errors.Rms),
            ["stated_rms_m"] = Json.Figure(_deviations.Rms),
            ["availability"] = Json.Figure((double)_errors.Count / _scoredReadings),
            ["actual_over_stated"] = Json.Figure(_errors.Rms / _deviations.Rms),
            ["beyond_three_sigma"] = Json.Figure((double)_beyondThreeSigma / _errors.Count),
        };
    }

    private static string NameOf(FixRefusal refusal) => JsonNamingPolicy.KebabCaseLower.ConvertName(refusal.ToString());

    private string WhyUnlocated(int radio) => _latest[radio] is { } reading ? NameOf(reading.Refusal)
        : _settings is null or { Method: LocalizationMethod.None } ? "no position reported"
        : NameOf(FixRefusal.TooFewRanges);

    private void Keep(PositionReading reading)
    {
        if (context.Anchors.Contains(reading.Radio))
        {
            return;
        }

        _latest[reading.Radio.Index] = reading;
        if (context.Site.IsScored(reading.Time))
        {
            Score(reading);
        }
    }

    private void Score(PositionReading reading)
    {
        _scoredReadings++;
        if (reading.IsLocated)
        {
            _errors.Add(reading.ErrorMetres);
            _deviations.Add(reading.Fix.Deviation.Metres);
            _beyondThreeSigma += reading.ErrorMetres > 3 * reading.Fix.Deviation.Metres ? 1 : 0;
            _ownBounds.Add(reading.BoundMetres);
            Array.ForEach(reading.Misfits, _misfits.Add);
        }
    }

    /// <summary>
    /// The located radios' bounds when all are unknown together, from the links of their last fixes, each counted once.
    /// </summary>
    private Distribution? NetworkBounds()
    {
        var site = context.Site;
        if (_settings?.IsCooperative != true || site.Count > MostRadiosInNetworkBound || site.Radios.Any(site.Geometry.Moves))
        {
            return null;
        }

        var located = _latest.OfType<PositionReading>().Where(reading => reading.IsLocated).ToList();
        var links = located
            .SelectMany(reading => reading.Peers.Zip(
                reading.Variances, (peer, variance) => new RangedLink(reading.Radio.Index, peer.Index, variance)))
            .Where(link => link.Variance > 0)
            .DistinctBy(link => (Math.Min(link.Radio, link.Peer), Math.Max(link.Radio, link.Peer)));
        var bounds = PositionBound.ForNetwork(
            [.. site.Scenario.Radios.Select(radio => radio.Position)],
            context.Anchors.Select(anchor => anchor.Index).ToHashSet(),
            [.. links],
            _settings.Dimensions);
        var distribution = new Distribution();
        located.ForEach(reading => distribution.Add(bounds[reading.Radio.Index]?.Metres ?? double.NaN));
        return distribution;
    }

    private void Write(PositionReading reading)
    {
        PositionFix? fix = reading.IsLocated ? reading.Fix : null;
        _table?.Number(reading.Time.Seconds, decimals: 9).Text(context.IdOf(reading.Radio))
            .Number(fix?.Position.X, decimals: 5).Number(fix?.Position.Y, decimals: 5).Number(fix?.Position.Z, decimals: 5)
            .Number(reading.ErrorMetres, decimals: 5).Number(fix?.Deviation.Metres, decimals: 5)
            .Text(reading.IsLocated ? null : NameOf(reading.Refusal)).EndRow();
    }
}
