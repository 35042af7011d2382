namespace RadioNet.Results.Coverage.Links;

/// <summary>What a link between an anchor and a tag is on every seed: before shadowing, fading and drawn detours.</summary>
/// <param name="SnrDb">Of the signal whose arrival is timed.</param>
/// <param name="MarginDb">Above the sensitivity, in the weaker of the directions that must carry frames.</param>
internal readonly record struct MeanLink(double SnrDb, double MarginDb)
{
    /// <summary>Whether a wall with no thickness is in the way, which gives all paths a drawn detour.</summary>
    public bool IsDetoured { get; init; }

    /// <summary>How much thick walls and the ground change the direct path's share of the power.</summary>
    public double DirectDb { get; init; }

    /// <summary>How much longer thick walls make the direct path.</summary>
    public double ExtraMetres { get; init; }

    public bool IsBelowTheFloor => !double.IsFinite(SnrDb) || !(MarginDb > double.NegativeInfinity);
}
