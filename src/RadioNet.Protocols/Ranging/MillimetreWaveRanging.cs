using RadioNet.Core;
using RadioNet.Signal.MillimetreWave;

namespace RadioNet.Protocols.Ranging;

/// <summary>Ranging on 802.15.3c (Redant and Dehaene). Each end finds the first path of the packet that it receives.</summary>
internal sealed class MillimetreWaveRanging(RangingSettings settings) : IRangingMethod
{
    private readonly IHsiDelayEstimator _estimator = HsiDelayEstimators.Create(settings.Estimator ?? HsiDelayEstimators.Default);

    public Attachment ForRequest => default;

    public (Measured FirstPath, Attachment Attachment)? Answer(in Reception<RangeRequest> request) =>
        FirstPathOf(request.Measured) is { } firstPath ? (firstPath, default) : null;

    public Flight? FlightTime(in Reception<RangeReply> reply, Skew responderSkew)
    {
        if (FirstPathOf(reply.Measured) is not { } back)
        {
            return null;
        }

        var (request, outward) = (reply.Message.Stamps, reply.Message.FirstPath);
        var roundTrip = (reply.ArrivedAt - request.Sent).Seconds + back.Value;
        var turnaround = ((reply.SentAt - request.Arrived).Seconds - outward.Value) / (1 + responderSkew.Fraction);
        return new Flight((roundTrip - turnaround) / 2, (outward.Variance + back.Variance) / 4, 0);
    }

    private Measured? FirstPathOf(IFrameMeasurement frame) =>
        _estimator.Estimate(new HsiChannelEstimate(frame.Channel, frame.ChannelNoise)) is { } delay
            ? new Measured(delay.Seconds, delay.Variance / Math.Pow(HsiPacket.SampleRate.Hertz, 2))
            : null;
}
