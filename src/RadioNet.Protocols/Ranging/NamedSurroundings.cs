using RadioNet.Core;
using RadioNet.Signal.FirstPath;

namespace RadioNet.Protocols.Ranging;

/// <summary>Finds first paths under a prior that the user has chosen, right or wrong.</summary>
internal sealed class NamedSurroundings(string estimator, ChannelPrior prior, Frequency sampleRate) : IFirstPathFinder
{
    [ThreadStatic]
    private static Dictionary<(string, ChannelPrior, Frequency), IFirstPathEstimator>? _estimatorsOfThread;

    public FirstPathEstimate Find(RadioAddress sender, IFrameMeasurement frame)
    {
        var key = (estimator, prior, sampleRate);
        if (!(_estimatorsOfThread ??= []).TryGetValue(key, out var made))
        {
            _estimatorsOfThread[key] = made = FirstPathEstimators.Create(estimator, sampleRate, prior);
        }

        return made.Estimate(frame.Channel, frame.ChannelNoise);
    }
}
