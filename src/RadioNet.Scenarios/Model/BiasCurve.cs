using RadioNet.Core;

namespace RadioNet.Scenarios.Model;

/// <summary>A chip's range error against the true received power, which the chip itself may report otherwise.</summary>
internal sealed record BiasCurve
{
    /// <summary>The <c>uwb.prf</c> that the curve is for.</summary>
    [Key(Default = "any")]
    public Frequency? Prf { get; init; }

    /// <summary>The power of the first error. The curve is level beyond its ends.</summary>
    [Key(Required = true)]
    public Power From { get; init; }

    /// <summary>The power of the last error.</summary>
    [Key(Required = true)]
    public Power To { get; init; }

    /// <summary>How much too long a range reads, at evenly spaced powers. An arrival stamp is late by as much.</summary>
    [Key(Required = true, Min = "-100m", Max = "100m")]
    public IReadOnlyList<Length> Errors { get; init; } = [];

    public Duration Rms => new Length(Math.Sqrt(Errors.Average(error => error.Metres * error.Metres))).FlightTime;

    public Duration At(Power received)
    {
        var place = Math.Clamp((received.Dbm - From.Dbm) / (To.Dbm - From.Dbm), 0, 1) * (Errors.Count - 1);
        var before = Math.Min((int)place, Errors.Count - 2);
        return new Length(double.Lerp(Errors[before].Metres, Errors[before + 1].Metres, place - before)).FlightTime;
    }
}
