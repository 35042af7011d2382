using RadioNet.Protocols;

namespace RadioNet.Results.Coverage.Links;

/// <summary>How many radios a <see cref="TrialCell"/> has.</summary>
internal readonly record struct CellSize(int Anchors, int Tags)
{
    // Each count takes a few seconds.
    private const int UsualTrials = 1000;
    private const int UsualTrialsOfUplinks = 600;
    private const int UsualTrialsOnUwb = 500;
    private const int UsualTrialsAt60GHz = 144;

    // A radio that learns its surroundings costs as much as ten links, which large cells share.
    private const int FewestCells = 4;
    private const int LargestSide = 17;

    /// <summary>More stations would sync over more hops than a site's usually do.</summary>
    private const int Stations = 10;

    private const int MostUwbAnchors = 10;
    private const int UwbTags = 24;

    public RadioAddress[] AnchorAddresses => [.. Enumerable.Range(0, Anchors).Select(index => new RadioAddress(index))];

    /// <summary>How many trials a plan wants, and cells that give them cheaply.</summary>
    public static (int Trials, CellSize Size) For(CoveragePlan plan)
    {
        var (phy, asked) = (plan.Scenario.Radio.Phy, plan.Options.Trials);
        if (plan.HasUplink)
        {
            return (asked ?? UsualTrialsOfUplinks, new CellSize(Stations, Stations));
        }

        if (plan.IsUwb)
        {
            var anchors = plan.TriesOwnAnchors ? Math.Min(plan.Anchors.Count, MostUwbAnchors) : MostUwbAnchors;
            return (asked ?? UsualTrialsOnUwb, new CellSize(anchors, UwbTags));
        }

        var trials = asked ?? (phy == Phy.Ieee802153cHsi ? UsualTrialsAt60GHz : UsualTrials);
        var side = Math.Clamp((int)Math.Ceiling(Math.Sqrt((double)trials / FewestCells)), 4, LargestSide);
        return (trials, new CellSize(side, side));
    }
}
