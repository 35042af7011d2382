using RadioNet.Core;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>Flight times from the stamps of an exchange, with their variances.</summary>
internal sealed class FlightFormulas(Datasheet datasheet)
{
    /// <summary>
    /// Two flights that differ by more deviations than this, and the two allowances below, cannot both be right.
    /// </summary>
    private const double Surprise = 5;

    /// <summary>In seconds. A first path near the detector's threshold comes and goes.</summary>
    private const double LeastGap = 1e-9;

    /// <summary>In m/s.</summary>
    private const double FastestRadio = 15;

    private readonly StampRegister _register = new(datasheet);

    /// <summary>Half of the round trip less the reply time. Uncorrected, that errs by skew × reply / 2.</summary>
    public Flight SingleSided(in Leg leg, bool corrects)
    {
        // Doppler shifts both ends' carrier offsets the same way and skew shifts them opposite ways.
        Measured theirs = leg.Answer.InitiatorSkew;
        var skew = (leg.ResponderSkew.Value - (theirs.Value / (1 + theirs.Value))) / 2;
        var whiteNoise = 2 * datasheet.ClockNoise.White / datasheet.PreambleTime.Seconds;
        var skewVariance = (leg.ResponderSkew.Variance + theirs.Variance + whiteNoise) / 4;

        var reply = ReplyOf(leg);
        var noise = (leg.Answer.Variance + leg.Arrived.Variance) / 4;
        return corrects
            ? new Flight(
                (leg.RoundTrip.Seconds - (reply / (1 + skew))) / 2,
                noise + (((skewVariance * reply) + datasheet.ClockNoise.White) * reply / 4) + Wander(reply / 2, reply / 2),
                leg.Arrived.LastingVariance)
            : new Flight((leg.RoundTrip.Seconds - reply) / 2, noise, leg.Arrived.LastingVariance + Math.Pow(skew * reply / 2, 2));
    }

    /// <summary>(Ra·Rb − Da·Db)/(Ra + Rb + Da + Db), from a poll, its answer and the final frame.</summary>
    public Flight DoubleSided(in Leg first, in Leg second) => OfThreeFrames(
        (first.RoundTrip.Seconds, ReplyOf(first)),
        (ResponderRoundTrip(first, second), (second.Sent - first.Arrived.At).Seconds),
        (first.Answer.Variance, first.Arrived.Variance, second.Answer.Variance),
        (first.Arrived.LastingVariance + second.Arrived.LastingVariance) / 2);

    /// <summary>
    /// Whether the last three frames give the same flight as the first three. They do not if another frame's preamble has passed
    /// for the first path of one of them.
    /// </summary>
    public bool Agree(in Leg first, in Leg second)
    {
        var early = DoubleSided(first, second);
        var late = OfThreeFrames(
            (ResponderRoundTrip(first, second), (second.Sent - first.Arrived.At).Seconds),
            (second.RoundTrip.Seconds, ReplyOf(second)),
            (first.Arrived.Variance, second.Answer.Variance, second.Arrived.Variance),
            lasting: 0);
        var moved = (second.Sent - first.Sent).Seconds * FastestRadio / Length.SpeedOfLight;
        var noise = Math.Sqrt(early.NoiseVariance + late.NoiseVariance);
        return Math.Abs(early.Seconds - late.Seconds) <= (Surprise * noise) + LeastGap + moved;
    }

    private double ReplyOf(in Leg leg) => _register.Between(leg.Answer.Arrived, leg.Answered, leg.RoundTrip).Seconds;

    private double ResponderRoundTrip(in Leg first, in Leg second) =>
        _register.Between(first.Answered, second.Answer.Arrived, second.Sent - first.Arrived.At).Seconds;

    private Flight OfThreeFrames(
        (double Trip, double Reply) a, (double Trip, double Reply) b, (double, double, double) variances, double lasting)
    {
        // The middle frame counts for half. The outer two share the other half, and the nearer one has more of it.
        var (opening, middle, closing) = variances;
        var share = b.Reply / (a.Reply + b.Reply);
        var stamps = (middle + (share * share * opening) + ((1 - share) * (1 - share) * closing)) / 4;
        var flight = ((a.Trip * b.Trip) - (a.Reply * b.Reply)) / (a.Trip + b.Trip + a.Reply + b.Reply);
        return new Flight(flight, stamps + Wander(a.Reply, b.Reply), lasting);
    }

    /// <summary>
    /// A quarter of the variance by which two clocks' offset strays from a straight line, some seconds after one end of that and
    /// before the other. For equal times τ it is τ²/8 of the pair's Allan variance.
    /// </summary>
    private double Wander(double after, double before)
    {
        var (noise, span) = (datasheet.ClockNoise, after + before);
        var lever = after * before / span;
        var slowAllan = 2 * ((2 * Math.Log(2) * noise.Flicker) + (Math.PI * Math.PI * noise.RandomWalk * span / 3));
        var drift = 2 * Math.Pow(datasheet.SkewDrift * after * before / 2, 2);
        return ((noise.White * lever) + (2 * slowAllan * lever * lever) + drift) / 4;
    }
}
