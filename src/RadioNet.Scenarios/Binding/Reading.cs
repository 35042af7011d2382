using RadioNet.Protocols;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Layouts;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Binding;

/// <summary>What is known while one scenario is read: where each key was given, and what has been found wrong.</summary>
internal sealed class Reading(string source, FileSource files, ProtocolCatalogue catalogue)
{
    private readonly Dictionary<string, Origin> _given = [];
    private readonly HashSet<string> _spoiled = [];
    private readonly HashSet<string> _spoiledWithin = [];

    public FileSource Files => files;

    public ProtocolCatalogue Catalogue => catalogue;

    public ProblemList Problems { get; } = new();

    public List<string> Notices { get; } = [];

    /// <inheritdoc cref="ScenarioOptions.AreAnchorsToCome"/>
    public bool AreAnchorsToCome { get; init; }

    /// <summary>Null until the layout has been read, and after a fault in it.</summary>
    public Roster? Roster { get; set; }

    /// <summary>Merges what the user wrote at a key over a section's current settings.</summary>
    public T Read<T>(Node node, T current, string path = "")
        where T : class => (T)Shape.SectionOf(typeof(T)).Read(node, current, path, this)!;

    public void NoteGiven(string path, Origin origin) => _given[path] = origin;

    public bool IsGiven(string path) => _given.ContainsKey(path);

    /// <summary>
    /// Whether these keys hold what the user meant. A check on a key that fell back to its default would mislead.
    /// </summary>
    public bool IsSound(params string[] paths) =>
        paths.All(path => !_spoiledWithin.Contains(path) && !Upward(path).Any(_spoiled.Contains));

    public void Spoil(string path)
    {
        _spoiled.Add(path);
        _spoiledWithin.UnionWith(Upward(path));
    }

    /// <summary>Refuses a key that breaks a rule, unless it or another key of the rule has been found wrong already.</summary>
    public void Require(bool holds, string path, string cause, params string[] otherKeys)
    {
        if (!holds && IsSound([path, .. otherKeys]))
        {
            Refuse(path, cause);
        }
    }

    /// <summary>As <see cref="Require"/>, but a fault that is only inherited is left for where it was written.</summary>
    public void RequireIfGiven(bool holds, string path, string cause) => Require(holds || !IsGiven(path), path, cause);

    /// <summary>Reports a problem at the line of a key or, if it was not given, of the section around it.</summary>
    public void Refuse(string path, string cause) =>
        Refuse(Upward(path).Where(IsGiven).Select(given => _given[given]).FirstOrDefault(new Origin(source, null)), path, cause);

    public void Refuse(Origin origin, string path, string cause, string? spoils = null)
    {
        Spoil(spoils ?? path);
        var isNamed = path.Length == 0 || origin.Source.StartsWith($"--set {path}", StringComparison.Ordinal);
        Problems.Add(origin.Source, origin.Line, isNamed ? cause : $"{Wording.Printable(path)}: {cause}");
    }

    private static IEnumerable<string> Upward(string path)
    {
        for (var end = path.Length; end > 0; end = path.LastIndexOf('.', end - 1))
        {
            yield return path[..end];
        }
    }
}
