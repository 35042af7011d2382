namespace RadioNet.Results.Explaining.Sync;

internal static class CauseNames
{
    /// <summary>Whether most runs have none of it, so that it is listed only where there is some.</summary>
    public static bool IsRare(Cause cause) => cause is Cause.FrontEnds or Cause.OtherRoot;

    /// <summary>For the head of a column.</summary>
    public static string Short(Cause cause) => cause switch
    {
        Cause.PathBias => "Link bias",
        Cause.FrontEnds => "Front end",
        Cause.OtherRoot => "Other root",
        _ => cause.ToString(),
    };

    /// <summary>For a sentence.</summary>
    public static string Long(Cause cause) => cause switch
    {
        Cause.Noise => "measurement noise",
        Cause.PathBias => "link bias",
        Cause.FrontEnds => "bias from front-end delays",
        Cause.Stamps => "timestamp delays",
        Cause.Wander => "clock wander",
        Cause.Servo => "servo error",
        _ => "another root's time",
    };
}
