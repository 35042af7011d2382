using RadioNet.Core;
using RadioNet.Signal.MillimetreWave;

namespace RadioNet.Protocols.Ranging;

/// <summary>Ranging on 802.15.3c (Redant and Dehaene). Each end finds the first path of the packet that it receives.</summary>
internal sealed class MillimetreWaveRanging(RangingSettings settings) : IRangingMethod
{
    private static readonly double SquaredSample = Math.Pow(HsiPacket.SampleRate.Hertz, -2);

    private readonly IHsiDelayEstimator _estimator = HsiDelayEstimators.Create(settings.Estimator ?? HsiDelayEstimators.Default);

    public Attachment ForRequest => default;

    public (Measured FirstPath, Attachment Attachment)? Answer(in Reception<RangeRequest> request) =>
        FirstPathOf(request.Measured) is { } firstPath
            ? (new Measured(firstPath.Seconds, firstPath.Variance * SquaredSample), default)
            : null;

    public Flight? FlightTime(in Reception<RangeReply> reply, Skew responderSkew)
    {
        if (FirstPathOf(reply.Measured) is not { } back)
        {
            return null;
        }

        var (request, outward) = (reply.Message.Stamps, reply.Message.FirstPath);
        var roundTrip = (reply.ArrivedAt - request.Sent).Seconds + back.Seconds;
        var turnaround = ((reply.SentAt - request.Arrived).Seconds - outward.Value) / (1 + responderSkew.Fraction);

        // Both ends see the same echoes, so their share of the error is not halved as that of noise is.
        var multipath = back.MultipathVariance * SquaredSample;
        var noise = Math.Max(0, outward.Variance - multipath) + ((back.Variance - back.MultipathVariance) * SquaredSample);
        return new Flight((roundTrip - turnaround) / 2, noise / 4, multipath);
    }

    private HsiDelay? FirstPathOf(IFrameMeasurement frame) =>
        _estimator.Estimate(new HsiChannelEstimate(frame.Channel, frame.ChannelNoise));
}
