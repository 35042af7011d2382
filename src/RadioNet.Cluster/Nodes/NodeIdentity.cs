using System.Runtime.InteropServices;
using MemoryPack;
using RadioNet.Protocols;

namespace RadioNet.Cluster.Nodes;

/// <summary>All that must be equal on two nodes for them to get equal results.</summary>
/// <param name="Version">Of RadioNet.</param>
/// <param name="Build">A hash of the assemblies that decide a result.</param>
/// <param name="Arithmetic">See <see cref="ArithmeticProbe"/>.</param>
/// <param name="Platform">For messages only: it may differ as long as the arithmetic does not.</param>
/// <param name="Protocols">The file names of the user's assemblies, by the hashes of their bytes.</param>
[MemoryPackable]
internal sealed partial record NodeIdentity(
    string Version, string Build, string Arithmetic, string Platform, Dictionary<string, string> Protocols)
{
    /// <summary>That of this process, with these protocols.</summary>
    public static NodeIdentity Of(ProtocolCatalogue protocols) => new(
        Results.Build.Version,
        Results.Build.HashOf([.. Results.Build.Layers, "Engine", "Cluster"]),
        ArithmeticProbe.Hash(),
        $"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}, .NET {Environment.Version}",
        protocols.Assemblies.ToDictionary(assembly => assembly.Sha256, assembly => Path.GetFileName(assembly.FileName)));

    /// <returns>Why a worker cannot share work with this node, the coordinator, or null if it can.</returns>
    public string? ObjectionTo(NodeIdentity worker)
    {
        if (worker.Version != Version)
        {
            return $"the worker runs RadioNet {worker.Version} and the coordinator {Version}";
        }

        if (worker.Build != Build)
        {
            return $"the worker runs build {worker.Build} and the coordinator build {Build}; copy one build to both";
        }

        if (worker.Arithmetic != Arithmetic)
        {
            return $"the worker's arithmetic ({worker.Platform}) rounds differently from the coordinator's ({Platform})";
        }

        return Protocols
            .Where(assembly => !worker.Protocols.ContainsKey(assembly.Key))
            .Select(assembly => worker.Protocols.ContainsValue(assembly.Value)
                ? $"the worker's {assembly.Value} has other bytes than the coordinator's"
                : $"the worker lacks the protocols of {assembly.Value}; give it a copy with --protocols")
            .FirstOrDefault();
    }
}
