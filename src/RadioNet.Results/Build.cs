using System.IO.Hashing;
using System.Reflection;

namespace RadioNet.Results;

/// <summary>Tells one build of RadioNet from another.</summary>
internal static class Build
{
    /// <summary>In summary.json. The first release wrote none.</summary>
    public const string Key = "build";

    /// <summary>The assemblies from the scenario to the figures.</summary>
    public static IReadOnlyList<string> Layers { get; } =
        ["Core", "Signal", "Contract", "Protocols", "Scenarios", "World", "Results"];

    public static string Version { get; } =
        typeof(Build).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Such as "0.1.0 5821c0e58081d7c7".</summary>
    public static string Name { get; } = $"{Version} {HashOf(Layers)}";

    // The compiler derives a module's id from its contents.
    public static string HashOf(IEnumerable<string> layers) => Convert.ToHexStringLower(XxHash64.Hash(
        [.. layers.SelectMany(layer => Assembly.Load($"RadioNet.{layer}").ManifestModule.ModuleVersionId.ToByteArray())]));
}
