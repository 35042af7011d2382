using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.Ofdm;
using RadioNet.Signal.Sync;

namespace RadioNet.Protocols.Sync.TwoWay;

/// <summary>The first two stamps of an exchange, which the reply carries back.</summary>
internal readonly record struct RequestStamps(LocalTime Sent, LocalTime Arrived)
{
    public static RequestStamps Of<TMessage>(in Reception<TMessage> request)
        where TMessage : unmanaged => new(request.SentAt, request.ArrivedAt);
}

/// <summary>What an initiator must know of the responder's data sheet.</summary>
internal readonly record struct ResponderHardware(Duration HalfTick, bool HasSeparateCrystal);

/// <summary>
/// What a request and its reply carry, and what the initiator makes of them. With sounding symbols it is TR-TS (Abrudan et al.
/// 2013, section III); with none it is the plain two-way exchange of TPSN (Ganeriwal et al. 2003), on whole-sample stamps.
/// </summary>
internal readonly record struct TwoWayMethod(int Symbols, ISlopeEstimator? Estimator)
{
    // Two carriers 40 ppm apart see slightly different channels, so no SNR takes the error below about this many samples.
    private const double ReciprocityFloor = 0.0014;

    // Rounding two stamps to samples gives 0.2 samples, and the two ends' picking different paths about as much again.
    private const double WholeSampleDeviation = 0.29;

    // A carrier offset shows the skew during one frame, which white frequency noise takes away from the lasting skew.
    private const double FrameSeconds = 50e-6;

    // A carrier offset cannot tell skew from Doppler shift, and firmware does not know its speed. This is 15 m/s.
    private const double DopplerDeviation = 5e-8;

    // Assumed of two counters whose skew the carrier does not show: each is within ±40 ppm.
    private const double UnmeasuredSkewDeviation = 33e-6;

    [ThreadStatic]
    private static Complex[]? _reversed;

    public static TwoWayMethod Plain => default;

    public static TwoWayMethod TimeReversed(SyncSettings settings) => new(settings.Symbols, settings.CreateSlopeEstimator());

    public Attachment ForRequest => new() { SoundingSymbols = Symbols };

    /// <summary>To be sent at once: sending copies the symbols, and the next reply overwrites them.</summary>
    public Attachment ForReplyTo<TMessage>(in Reception<TMessage> request)
        where TMessage : unmanaged
    {
        if (Symbols == 0)
        {
            return default;
        }

        var sounding = request.Measured.Sounding;
        var reversed = _reversed?.Length == sounding.Length ? _reversed : _reversed = new Complex[sounding.Length];
        TimeReversal.Reverse(sounding, reversed);
        return new Attachment { SoundingSymbols = Symbols, Subcarriers = reversed };
    }

    /// <param name="request">The stamps that the reply carries.</param>
    /// <param name="reply">Its own stamps and symbols.</param>
    /// <param name="datasheet">The initiator's.</param>
    /// <param name="responder">How the other radio's stamps and carrier relate to its counter.</param>
    public LinkSample Measure<TMessage>(
        RequestStamps request, in Reception<TMessage> reply, Datasheet datasheet, ResponderHardware responder)
        where TMessage : unmanaged
    {
        var exchange = new TwoWayExchange(
            request.Sent, request.Arrived, reply.SentAt, reply.ArrivedAt, datasheet.SampleRate, Symbols);
        var slope = Symbols == 0 ? default : SlopeOf(reply.Measured.Sounding);
        var inSamples = Symbols == 0
            ? WholeSampleDeviation * WholeSampleDeviation
            : (slope.Variance / 4) + (ReciprocityFloor * ReciprocityFloor);

        // Each of the four stamps enters the offset by half, so together they add one stamp's variance.
        var variance = (inSamples / Math.Pow(datasheet.SampleRate.Hertz, 2)) + Math.Pow(datasheet.StampDeviation.Seconds, 2);
        if (datasheet.LeastUnstampedDelay is { } least)
        {
            // Above the MAC a frame may wait for long, which shows in the round trip. Mostly one of the two did the waiting,
            // and the offset is then off by half of it. NTP's clock filter distrusts slow exchanges for the same reason.
            var waited = (request.Arrived - request.Sent) + (reply.ArrivedAt - reply.SentAt) - (least * 2);
            variance += Math.Pow(waited.Seconds / 2, 2);
        }

        var offset = exchange.Offset(slope.Samples) + responder.HalfTick - datasheet.HalfTick();
        if (datasheet.HasSeparateCrystal || responder.HasSeparateCrystal)
        {
            var unskewed = new LinkState(exchange.ValidAt, offset, default);
            return new LinkSample(unskewed, variance, UnmeasuredSkewDeviation * UnmeasuredSkewDeviation);
        }

        var skewVariance = reply.Measured.SkewVariance + (datasheet.ClockNoise.White / FrameSeconds)
            + (DopplerDeviation * DopplerDeviation);
        return new LinkSample(new LinkState(exchange.ValidAt, offset, reply.SenderSkew), variance, skewVariance);
    }

    public SlopeEstimate SlopeOf(ReadOnlySpan<Complex> returned) => Estimator!.Estimate(Sounding.Symbols(Symbols), returned);
}
