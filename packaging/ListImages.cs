using System.IO;
using System.Text.RegularExpressions;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>
/// Enters precompiled images in a deps.json as their platform's assets. There the host takes them for the portable assemblies.
/// </summary>
public sealed class ListImages : Task
{
    [Required]
    public string Manifest { get; set; }

    [Required]
    public string[] Assemblies { get; set; }

    [Required]
    public string Platform { get; set; }

    [Required]
    public string Folder { get; set; }

    public override bool Execute()
    {
        var text = File.ReadAllText(Manifest);
        foreach (var assembly in Assemblies)
        {
            var image = $"\"{Folder}/{assembly}.dll\"";
            if (text.Contains(image))
            {
                continue;
            }

            // A task of this kind has no JSON library. The group is the assembly's versions, if it has any.
            var pattern = $@"""runtime"": \{{\s*""(?:[^""]*/)?{Regex.Escape(assembly)}\.dll"": \{{([^}}]*)\}}";
            var portable = Regex.Match(text, pattern);
            if (!portable.Success)
            {
                Log.LogError($"{Manifest} does not list {assembly}.dll.");
                return false;
            }

            var asset = $"\"rid\": \"{Platform}\", \"assetType\": \"runtime\",{portable.Groups[1].Value}".TrimEnd(',');
            text = text.Insert(portable.Index, $"\"runtimeTargets\": {{ {image}: {{ {asset} }} }},\n        ");
        }

        File.WriteAllText(Manifest, text);
        return true;
    }
}
