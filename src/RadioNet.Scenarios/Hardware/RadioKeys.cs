using RadioNet.Protocols;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Model;
using RadioNet.Scenarios.Traces;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Hardware;

/// <summary>
/// Reads and checks the keys of a radio, in layers: its hardware, then <c>radio</c>, then a class, then <c>radios.ID</c>.
/// </summary>
internal sealed class RadioKeys(Reading reading, HardwareFiles hardware)
{
    public const string SharedKey = "radio";

    /// <summary>The share of repeated draws from which the user is told.</summary>
    private const double RareShare = 1e-3;

    /// <summary>A mean at a limit loses half. With much more, what is left is not the distribution that was asked for.</summary>
    private const double MostRepeatedShare = 2.0 / 3;

    private static readonly SectionShape Section = Shape.SectionOf(typeof(RadioSettings));

    private readonly Dictionary<ReplaySource, TimeSeries?> _replays = [];
    private readonly HashSet<(Figure, Distribution)> _noticed = [];
    private readonly HardwareChecks _checks = new(reading);

    private RadioSettings _defaults = new();

    /// <summary>Reads the keys that a class or an entry of <c>radios</c> has beside those of a radio.</summary>
    public T ReadOthers<T>(Node node, T blank, string path)
        where T : class => reading.Read((node as Mapping)?.Where(key => Section.Find(key) is null) ?? node, blank, path);

    public RadioSettings ReadShared(Mapping document)
    {
        var written = document[SharedKey] as Mapping ?? new Mapping([]);
        if (document.Find(SharedKey) is { Value: not Scalar { IsNull: true } } entry)
        {
            reading.NoteGiven(SharedKey, entry.Origin);
            if (entry.Value is not Mapping)
            {
                reading.Read(entry.Value, _defaults, SharedKey);
            }
        }

        var profile = hardware.Named(written[HardwareFiles.Key]);
        HardwareChecks.RefuseHidden(written[HardwareFiles.Key], profile, [written]);
        _defaults = RadioDefaults.For([.. profile?.Layers ?? [], written], document, reading);
        return Checked(OnHardware(profile, [(written, SharedKey)], SharedKey), _defaults, SharedKey);
    }

    /// <summary>The settings below, with the radio's keys in a class or an entry of <c>radios</c> merged over them.</summary>
    public RadioSettings ReadOver(RadioSettings below, Node? node, string path)
    {
        if (node is not Mapping written)
        {
            return below;
        }

        var keys = written.Where(key => Section.Find(key) is not null);
        if (keys.Entries.Count == 0)
        {
            return below;
        }

        var layers = below.Layers! with { Own = [.. below.Layers.Own, (keys, path)] };
        var settings = keys[HardwareFiles.Key] is { } name
            ? Exchange(name, below, layers, path)
            : Merge(keys, below, path) with { Layers = layers };
        settings = Checked(settings, below, path);
        CheckShared(path, "phy", settings.Phy == below.Phy);
        CheckShared(path, "uwb", settings.Phy != below.Phy || settings.Uwb == below.Uwb);
        CheckShared(path, "carrier", settings.Carrier == below.Carrier || settings.Uwb != below.Uwb);
        CheckShared(path, "sample_rate", settings.SampleRate == below.SampleRate);
        return settings;
    }

    private RadioSettings Exchange(Node name, RadioSettings below, RadioLayers layers, string path)
    {
        var profile = hardware.Named(name);
        HardwareChecks.RefuseHidden(name, profile, layers.Own.Select(layer => layer.Keys));
        var settings = OnHardware(profile, layers.Own, path);
        _checks.NoticeLost(below, settings, path);
        Mapping[] replaced = [.. layers.Replaced, .. layers.Hardware?.Layers ?? []];
        return settings with { Layers = settings.Layers! with { Replaced = replaced } };
    }

    /// <summary>Hardware only gives defaults, so it goes under all the user's keys, wherever it is named.</summary>
    private RadioSettings OnHardware(HardwareProfile? profile, IReadOnlyList<(Mapping Keys, string Path)> own, string path)
    {
        var bare = (profile?.Layers ?? []).Aggregate(_defaults, (below, keys) => Merge(keys, below, path));
        var settings = own.Aggregate(bare, (below, layer) => Merge(layer.Keys, below, layer.Path));
        return settings with { Layers = new RadioLayers(profile, bare, own) };
    }

    private RadioSettings Merge(Mapping keys, RadioSettings below, string path)
    {
        var draws = below.Draws.ToList();
        var plain = TakeDraws(keys.Where(key => key != HardwareFiles.Key), Section, "", path, draws);
        var settings = reading.Read(plain, below, path);
        if (!draws.SequenceEqual(below.Draws))
        {
            settings = settings with { Draws = [.. Figure.All.SelectMany(figure => draws.Where(each => each.Figure == figure))] };
            settings = draws.Aggregate(settings, (radio, drawn) => drawn.WithNominal(radio));
        }

        // A radio is always on some channel, and a UWB radio always has a frame format.
        settings = settings with { Channel = settings.Channel ?? below.Channel, Uwb = settings.Uwb ?? _defaults.Uwb };
        return OnUwbChannel(settings, keys);
    }

    // It is no fault to give both, because a saved scenario does, and an option may then choose another channel.
    private RadioSettings OnUwbChannel(RadioSettings settings, Mapping keys)
    {
        if (settings is not { Phy: Phy.Ieee802154Hrp, Uwb.Channel: { } channel }
            || !UwbSettings.Carriers.TryGetValue(channel, out var carrier))
        {
            return settings;
        }

        if (keys["carrier"] is not null && settings.Carrier != carrier)
        {
            reading.Notices.Add($"radio.uwb.channel {channel} takes the place of radio.carrier.");
        }

        return settings with { Carrier = carrier };
    }

    /// <summary>Checks what differs from the settings below, which were checked already, and reads a clock's log.</summary>
    private RadioSettings Checked(RadioSettings settings, RadioSettings below, string path)
    {
        if (settings.Mac != below.Mac || settings.Delays != below.Delays)
        {
            CheckTiming(settings, path);
        }

        foreach (var drawn in settings.Draws)
        {
            if (!below.Draws.Contains(drawn) || drawn.Figure.LimitsIn(settings) != drawn.Figure.LimitsIn(below))
            {
                CheckRoom(drawn, settings, $"{path}.{drawn.Figure.Name}");
            }
        }

        return WithReplay(settings, path);
    }

    /// <summary>The section without its distributions, which go to the draws. A plain value ends an inherited draw.</summary>
    private Mapping TakeDraws(Mapping written, SectionShape section, string prefix, string path, List<DrawnFigure> draws)
    {
        var plain = new List<Entry>();
        foreach (var entry in written.Entries)
        {
            var (key, name) = (section.Find(entry.Key), prefix + entry.Key);
            var figure = key is null ? null : Figure.Named(name);
            if (figure is not null && (entry.Value is not Scalar { IsNull: true } || key!.IsNullable))
            {
                draws.RemoveAll(drawn => drawn.Figure == figure);
            }

            if (key is null || entry.Value is not Mapping inner)
            {
                plain.Add(entry);
            }
            else if (figure is not null)
            {
                reading.NoteGiven($"{path}.{name}", entry.Origin);
                draws.AddRange(DistributionText.Read(figure, inner, $"{path}.{name}", reading) is { } drawn ? [drawn] : []);
            }
            else if (key.Shape is SectionShape below && key.Rules.NotDrawn is null)
            {
                plain.Add(entry with { Value = TakeDraws(inner, below, $"{name}.", path, draws) });
            }
            else if (inner.Entries.Select(part => part.Value).Prepend(inner).Any(DistributionText.IsDistribution))
            {
                var reason = key.Rules.NotDrawn ?? "it is no number; use classes to give some radios another";
                reading.Refuse(entry.Origin, $"{path}.{name}", $"this cannot be drawn, because {reason}");
            }
            else
            {
                plain.Add(entry);
            }
        }

        return written with { Entries = plain };
    }

    private void CheckShared(string path, string key, bool isSame)
    {
        if (!isSame && reading.IsSound($"radio.{key}", "radio.phy"))
        {
            reading.Refuse($"{path}.{key}", $"all radios of a run share one {key}; set it under radio");
        }
    }

    private void CheckTiming(RadioSettings settings, string path)
    {
        if (settings.Delays.Reception.Min < DelaySettings.LeastReception)
        {
            reading.Refuse($"{path}.delays.reception.min", $"it must be at least {DelaySettings.LeastReception}");
        }

        if (settings.Mac is { Access: MediumAccess.Tdma } mac && mac.Guard >= mac.Slot && reading.IsSound($"{path}.mac"))
        {
            reading.Refuse($"{path}.mac.guard", $"a guard of {mac.Guard} leaves nothing of a slot of {mac.Slot}");
        }
    }

    private void CheckRoom(DrawnFigure drawn, RadioSettings settings, string path)
    {
        var share = drawn.ShareOutside(settings);
        if (share < RareShare || !reading.IsSound(path))
        {
            return;
        }

        var finding = $"{share * 100:0.#}% of the draws fall outside the limits, {drawn.Figure.DescribeLimitsIn(settings)}";
        if (share > MostRepeatedShare || drawn.Distribution is Distribution.Uniform)
        {
            reading.Refuse(path, $"{finding}; narrow the distribution");
        }
        else if (_noticed.Add((drawn.Figure, drawn.Distribution)))
        {
            reading.Notices.Add(
                $"{path}: {finding}. They are drawn again, so the radios' mean and deviation differ from those given.");
        }
    }

    private RadioSettings WithReplay(RadioSettings settings, string path)
    {
        TimeSeries? replay = null;
        if (settings.Clock.ReplaySource is { File: not null } source && reading.IsSound($"{path}.clock.replay")
            && !_replays.TryGetValue(source, out replay))
        {
            replay = _replays[source] = reading.Problems.Try(() => FrequencyLog.Read(source, reading.Notices));
        }

        return replay == settings.Clock.Replay ? settings : settings with { Clock = settings.Clock with { Replay = replay } };
    }
}
