using RadioNet.Core;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Hardware;
using RadioNet.Scenarios.Layouts;
using RadioNet.Scenarios.Links;
using RadioNet.Scenarios.Model;
using RadioNet.Scenarios.Motion;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Loading;

/// <summary>
/// Makes the list of radios from the layout, or else the movement trace or the table of links, and the <c>classes</c> and
/// <c>radios</c> sections.
/// </summary>
internal sealed class Deployment(Reading reading, RadioKeys keys)
{
    public const string RadiosKey = "radios";

    private const string ClassesKey = ClassMembers.ClassesKey;
    private const string CrsPath = "layout.crs";

    /// <summary>The nodes of <c>mobility.file</c>, if there is one.</summary>
    public IReadOnlyList<TracedNode>? Trace { get; private set; }

    /// <summary>The table of <c>channel.links</c> or, if that names none, the layout if it is such a table.</summary>
    public LinkTable? Links { get; private set; }

    /// <summary>The radio medium of a layout that is a Cooja simulation.</summary>
    public CoojaMedium? Medium { get; private set; }

    /// <inheritdoc cref="Layout.Frame"/>
    public LayoutFrame Frame { get; private set; } = LayoutFrame.Metres;

    /// <summary>The scenario with its radios, or with none if they are in doubt. It also gives the reading its roster.</summary>
    public Scenario Place(Scenario scenario, Mapping document)
    {
        // A radio's own keys go over its class's, and a class may name any radio: so positions come first, and hardware last.
        var entries = ReadPositions(document);
        var writtenClasses = Named(document, ClassesKey, "classes by name, such as old: {share: 0.3}");
        var laidOut = Sites(scenario, document, readsClasses: writtenClasses.Count > 0);
        var sites = laidOut is null ? [] : WithEntries(laidOut, entries);
        var classes = ReadClasses(writtenClasses, scenario.Radio);
        var classOf = sites.Count == 0 ? [] : new ClassMembers(classes, sites, reading).Choose(RandomKey.FromSeed(scenario.Seed));

        var radios = sites.Zip(classOf, InClass).ToList();
        return scenario with
        {
            Classes = [.. classes.Select(each => (each.Key, each.Value))],
            RadioEntries = [.. entries.Select(each => (each.Id, Equip(each.Id, each.Entry, scenario.Radio, radios)))],
            Radios = radios,
            HasPositions = !sites.Exists(site => site.LacksPosition),
        };

        RadioSetup InClass(Site site, string? name) =>
            new(site.Id, site.Position, name is null ? scenario.Radio : classes[name].Settings) { Class = name };
    }

    /// <summary>Reads one radio's own keys over those of its class, and gives them to it.</summary>
    private RadioEntry Equip(string id, RadioEntry entry, RadioSettings shared, List<RadioSetup> radios)
    {
        var place = reading.Roster?.Find(id)?.Index;
        var settings = keys.ReadOver(place is null ? shared : radios[place.Value].Settings, entry.AsWritten, $"{RadiosKey}.{id}");
        if (place is { } index)
        {
            radios[index] = radios[index] with { Settings = settings };
        }

        return entry with { Settings = settings };
    }

    private List<Site> WithEntries(IReadOnlyList<Site> laidOut, List<(string Id, RadioEntry Entry)> entries)
    {
        var roster = new Roster(laidOut.Select(site => site.Id));
        var sites = laidOut.ToList();
        foreach (var (id, entry) in entries)
        {
            var position = entry.Position ?? (entry.Waypoints is [{ At.Picoseconds: 0 } start, ..] ? start.Position : null);
            if (roster.Find(id) is { Index: var index })
            {
                sites[index] = position is { } given ? new Site(id, given) { Class = sites[index].Class } : sites[index];
            }
            else if (position is null && reading.IsSound($"{RadiosKey}.{id}.position", $"{RadiosKey}.{id}.waypoints"))
            {
                reading.Refuse($"{RadiosKey}.{id}", $"{roster.Missing(id)}; give a position to add it");
            }
            else
            {
                roster.Add(id);
                sites.Add(new Site(id, position ?? default));
            }
        }

        if (sites.Count == 0 && reading.IsSound(RadiosKey))
        {
            reading.Refuse("", "there are no radios; give a layout, or positions under radios");
        }

        if (sites.Find(site => site.LacksPosition) is { Id: { } unplaced } && sites.Exists(site => !site.LacksPosition))
        {
            reading.Refuse(RadiosKey, $"radio {Wording.Quote(unplaced)} has no position; give one to every radio or to none");
        }

        reading.Roster = sites.Count > 0 ? roster : null;
        return sites;
    }

    private IReadOnlyList<Site>? Sites(Scenario scenario, Mapping document, bool readsClasses)
    {
        // These sections are read again, with their problems, once the radios that they may name are known.
        var preview = new Reading("", reading.Files, reading.Catalogue);
        T Preview<T>(Node? node)
            where T : class, new() => node is null or Scalar { IsNull: true } ? new T() : preview.Read(node, new T());

        var trace = Preview<MobilitySettings>(document["mobility"]).File;
        var links = Preview<LinkSettings>((document["channel"] as Mapping)?["links"]).File;
        Trace = trace is null ? null : reading.Problems.Try(() => Ns2Trace.Read(trace));
        Links = links is null ? null : reading.Problems.Try(() => LinkFile.Read(links, reading.Notices));
        if (scenario.Layout is { Crs: not null, File: null } && reading.IsSound("layout"))
        {
            reading.Refuse(CrsPath, "only a file has a coordinate system");
        }

        return scenario.Layout switch
        {
            _ when !reading.IsSound("layout") => null,
            { File: { } file, Crs: var crs } => FromFile(file, crs, readsClasses),
            { } layout => GeneratedLayout.Of(layout, RandomKey.FromSeed(scenario.Seed), reading),
            null when Trace is not null => reading.Problems.Try(() => Trace.Select(node => node.Site()).ToList()),
            null when Links is not null => Layout.Of(Links).Sites,
            null => (trace ?? links) is null && preview.IsSound("file") ? [] : null,
        };
    }

    private IReadOnlyList<Site>? FromFile(InputFile file, string? crs, bool readsClasses)
    {
        var system = crs is null ? null : CoordinateSystem.Named(crs);
        if (crs is not null && system is null)
        {
            reading.Refuse(CrsPath, $"{CoordinateSystem.Unknown(crs)}; if it keeps distances true, use {CoordinateSystem.Words}");
            return null;
        }

        var layout = reading.Problems.Try(() => LayoutFile.Read(file, reading.Notices, readsClasses, system));
        Links ??= layout?.Links;
        Medium = layout?.Medium;
        Frame = layout?.Frame ?? Frame;
        return layout?.Sites;
    }

    private List<(string Id, RadioEntry Entry)> ReadPositions(Mapping document)
    {
        var entries = new List<(string, RadioEntry)>();
        var blank = new RadioEntry();
        foreach (var (id, node, origin) in Named(document, RadiosKey, "radios by id, such as base: {position: [0, 0]}"))
        {
            if (Roster.FaultOf(id) is { } fault)
            {
                reading.Refuse(origin, RadiosKey, fault);
                continue;
            }

            reading.NoteGiven($"{RadiosKey}.{id}", origin);
            entries.Add((id, keys.ReadOthers(node, blank with { AsWritten = node }, $"{RadiosKey}.{id}")));
        }

        return entries;
    }

    private OrderedDictionary<string, RadioClass> ReadClasses(List<Entry> written, RadioSettings shared)
    {
        var classes = new OrderedDictionary<string, RadioClass>();
        if (written.Count > Limits.Classes)
        {
            reading.Refuse(ClassesKey, $"{written.Count:N0} classes are more than the limit of {Limits.Classes:N0}");
            return classes;
        }

        foreach (var (name, node, origin) in written)
        {
            var path = $"{ClassesKey}.{name}";
            if (Roster.FaultOf(name) is { } fault)
            {
                reading.Refuse(origin, ClassesKey, $"a class is named as a radio is, and {fault}");
                continue;
            }

            reading.NoteGiven(path, origin);
            var chosen = keys.ReadOthers(node, new RadioClass { AsWritten = node }, path);
            if (new object?[] { chosen.Share, chosen.Ids, chosen.Pattern }.Count(rule => rule is not null) > 1)
            {
                reading.Refuse(path, "give only one of share, ids or pattern");
            }

            classes[name] = chosen with { Settings = keys.ReadOver(shared, node, path) };
        }

        return classes;
    }

    /// <summary>The entries of a section whose keys are the user's names. As elsewhere, null takes one away.</summary>
    private List<Entry> Named(Mapping document, string key, string expected)
    {
        if (document.Find(key) is not { Value: not (Scalar { IsEmpty: true } or Scalar { IsNull: true }) } section)
        {
            return [];
        }

        reading.NoteGiven(key, section.Origin);
        if (section.Value is not Mapping named)
        {
            reading.Refuse(section.Value.Origin, key, $"expected {expected}");
            return [];
        }

        return [.. named.Entries.Where(entry => entry.Value is not Scalar { IsNull: true })];
    }
}
