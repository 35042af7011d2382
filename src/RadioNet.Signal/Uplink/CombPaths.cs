namespace RadioNet.Signal.Uplink;

/// <summary>The paths found in a comb's gains. Delays are in samples.</summary>
/// <param name="First">The first path's delay, taken from 4 samples before the centroid to 12 after.</param>
/// <param name="Centroid">Of the power.</param>
/// <param name="Variance">The first path's Cramér-Rao bound, if the paths found are all that there are.</param>
/// <param name="Paths">Each one's delay, share of the power and bound, those too weak to be first included.</param>
internal sealed record CombPaths(
    double First, double Centroid, double Variance, (double Delay, double Share, double Variance)[] Paths);
