namespace RadioNet.Results.Coverage;

/// <summary>What a tag can expect at one point.</summary>
/// <param name="Anchors">How many its fix typically uses.</param>
/// <param name="Metres">The bound on its rms error; infinite if it more often than not has no fix.</param>
internal readonly record struct PointBound(int Anchors, double Metres)
{
    public bool IsLocated => double.IsFinite(Metres);
}
