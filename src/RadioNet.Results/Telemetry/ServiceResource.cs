using OpenTelemetry.Resources;

namespace RadioNet.Results.Telemetry;

/// <summary>How the processes of one command name themselves to a collector.</summary>
/// <param name="runId">New for each command, so that no two runs write to the same series.</param>
/// <param name="users">The user's attributes, which win.</param>
internal sealed class ServiceResource(Guid runId, IReadOnlyDictionary<string, string> users)
{
    /// <summary>The source of the metrics and the log.</summary>
    public Dictionary<string, object> Coordinator => AttributesOf("coordinator");

    public static ResourceBuilder ForSdk(Dictionary<string, object> attributes) =>
        ResourceBuilder.CreateEmpty().AddTelemetrySdk().AddAttributes(attributes);

    /// <summary>The source of the spans of one node's radios. Nodes are counted from one.</summary>
    public Dictionary<string, object> OfNode(int index) => AttributesOf($"node-{index + 1}");

    private Dictionary<string, object> AttributesOf(string node)
    {
        var attributes = new Dictionary<string, object>
        {
            ["service.name"] = "radionet",
            ["service.version"] = typeof(ServiceResource).Assembly.GetName().Version!.ToString(3),
            ["service.instance.id"] = $"{node}-{runId}",
            ["radionet.node"] = node,
            ["radionet.run.id"] = runId.ToString(),
        };
        foreach (var (key, value) in users.Where(attribute => attribute.Value != "" || !attributes.ContainsKey(attribute.Key)))
        {
            attributes[key] = value;
        }

        return attributes;
    }
}
