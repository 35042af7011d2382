namespace RadioNet.Results.Coverage.Links;

/// <summary>What a link between an anchor and a tag is on every seed: before shadowing, fading and drawn detours.</summary>
/// <param name="SnrDb">Of the signal whose arrival is timed.</param>
/// <param name="MarginDb">Above the sensitivity, in the weaker of the directions that must carry frames.</param>
/// <param name="WallLossDb">Null if no wall is in the way.</param>
/// <param name="ExtraMetres">How much longer than the straight line its first path is.</param>
internal readonly record struct MeanLink(double SnrDb, double MarginDb, double? WallLossDb, double ExtraMetres)
{
    public bool IsBelowTheFloor => !double.IsFinite(SnrDb) || !(MarginDb > double.NegativeInfinity);
}
