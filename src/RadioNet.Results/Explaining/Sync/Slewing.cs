namespace RadioNet.Results.Explaining.Sync;

/// <summary>
/// Follows a servo that never steps, such as ptp4l's PI controller. Its change of rate is (kp + ki) times this innovation less
/// kp times the last, and the two factors are fitted to its recent corrections by least squares.
/// </summary>
internal sealed class Slewing
{
    private const double Memory = 0.7;
    private const double Ridge = 1e-6;
    private const double MostGain = 2;

    private double _nowNow;
    private double _nowEarlier;
    private double _earlierEarlier;
    private double _nowStep;
    private double _earlierStep;
    private Strands _earlierTotal;
    private Strands _earlierLink;

    public void Apply(ref Ledger total, ref Ledger link, in Strands ofTotal, in Strands ofLink, double rateStep, double seconds)
    {
        var gains = Fit(ofTotal.Sum, _earlierTotal.Sum, rateStep, seconds);
        gains.Apply(ref total, ofTotal);
        gains.Apply(ref link, ofLink);
        total.Rates.Add(_earlierTotal, gains.EarlierRate);
        link.Rates.Add(_earlierLink, gains.EarlierRate);
        _earlierTotal = ofTotal;
        _earlierLink = ofLink;
    }

    private Gains Fit(double now, double earlier, double rateStep, double seconds)
    {
        // Each correction weighs the same, or the large ones of the start would never be forgotten.
        var weight = 1 / Math.Max(1e-12, (now * now) + (earlier * earlier));
        _nowNow = (Memory * _nowNow) + (weight * now * now);
        _nowEarlier = (Memory * _nowEarlier) + (weight * now * earlier);
        _earlierEarlier = (Memory * _earlierEarlier) + (weight * earlier * earlier);
        _nowStep = (Memory * _nowStep) + (weight * now * rateStep);
        _earlierStep = (Memory * _earlierStep) + (weight * earlier * rateStep);

        var determinant = ((_nowNow + Ridge) * (_earlierEarlier + Ridge)) - (_nowEarlier * _nowEarlier);
        var ofNow = ((_nowStep * (_earlierEarlier + Ridge)) - (_earlierStep * _nowEarlier)) / determinant;
        var ofEarlier = ((_earlierStep * (_nowNow + Ridge)) - (_nowStep * _nowEarlier)) / determinant;
        var rate = Math.Clamp(ofNow, 0, seconds > 0 ? MostGain / seconds : 0);
        return new Gains(0, rate, Math.Clamp(ofEarlier, -rate, 0));
    }
}
