using RadioNet.Core;
using RadioNet.Results.Coverage.Links;
using RadioNet.Scenarios.Model;

namespace RadioNet.Results.Coverage;

/// <summary>Where some anchors stand, and the links between them, which are foreseen when first asked for.</summary>
internal sealed class AnchorSet(IReadOnlyList<RadioSetup> anchors, LinkModel model)
{
    private readonly Outcome[]?[]?[] _links = new Outcome[]?[]?[anchors.Count];

    public Point[] Places { get; } = [.. anchors.Select(anchor => anchor.Position)];

    /// <summary>The sender is taken to have a tag's hardware.</summary>
    public Outcome[] Between(int receiver, int sender) =>
        (_links[receiver] ??= new Outcome[]?[anchors.Count])[sender] ??=
            model.Between(anchors[receiver], Places[sender]).Outcomes;
}
