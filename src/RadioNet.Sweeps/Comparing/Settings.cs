using System.IO.Hashing;
using System.Text.RegularExpressions;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Loading;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Sweeps.Comparing;

/// <summary>A scenario as dotted keys and their values in text. An input file stands there with a hash of its bytes.</summary>
internal static partial class Settings
{
    /// <summary>With every default of this build filled in, and each value in one spelling.</summary>
    public static Dictionary<string, string> Of(Scenario scenario)
    {
        var writing = new Writing(scenario.Radios) { IsForPeople = true };
        return Of(ScenarioWriter.Document(scenario, writing), writing.Files);
    }

    /// <param name="document">A saved scenario.</param>
    /// <param name="files">Its files, by the paths that it has for them.</param>
    public static Dictionary<string, string> Of(Node document, IReadOnlyDictionary<string, byte[]> files)
    {
        var settings = new Dictionary<string, string>();
        var unnamed = files.Keys.ToHashSet();
        Add("", document);
        foreach (var path in unnamed.Order(StringComparer.Ordinal))
        {
            settings[path] = Marked(path, files[path]);
        }

        return settings;

        void Add(string key, Node node)
        {
            if (node is Mapping section)
            {
                section.Entries.ToList().ForEach(entry => Add(key == "" ? entry.Key : $"{key}.{entry.Key}", entry.Value));
            }
            else if (node is Sequence list && !list.Items.Any(item => item is Scalar))
            {
                list.Items.Index().ToList().ForEach(each => settings[$"{key}[{each.Index + 1}]"] = Text(each.Item));
            }
            else
            {
                settings[key] = Text(node);
            }
        }

        string Text(Node node) => node switch
        {
            Mapping section => $"{{{string.Join(", ", section.Entries.Select(entry => $"{entry.Key}: {Text(entry.Value)}"))}}}",
            Sequence list => $"[{string.Join(", ", list.Items.Select(Text))}]",
            _ => WithContents(((Scalar)node).Text),
        };

        string WithContents(string text)
        {
            if (InputFile.StoredPath(text, files.ContainsKey) is not { } path)
            {
                return text;
            }

            unnamed.Remove(path);
            return Marked(path, files[path]) + text[path.Length..];
        }
    }

    /// <summary>Whether two values are the same. A file that was only renamed is.</summary>
    public static bool Agree(string? one, string? other) =>
        one == other || (one is not null && other is not null && FileName().Replace(one, "") == FileName().Replace(other, ""));

    private static string Marked(string path, byte[] bytes) =>
        $"{Path.GetFileName(path)} (contents {Convert.ToHexStringLower(XxHash32.Hash(bytes))})";

    [GeneratedRegex(@"[\w.-]+(?= \(contents [0-9a-f]{8}\))")]
    private static partial Regex FileName();
}
