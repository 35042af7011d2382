using RadioNet.Core;

namespace RadioNet.Protocols.Sync.Servos;

/// <summary>
/// Follows a link with Kalman filters that differ in how fast they take its skew to drift, and believes the one that has
/// predicted best (Magill's bank of filters). Firmware knows neither the temperature nor the peer's crystal, so it starts from
/// its own data sheet and learns the rest.
/// </summary>
internal sealed class KalmanServo : IServo
{
    /// <summary>Eight standard deviations, squared.</summary>
    private const double SurprisingMisfit = 64;

    /// <summary>How far a filter's log-likelihood may fall behind the best. It sets how soon a change is believed.</summary>
    private const double LongestLead = 8;

    // A surprise may be a jump of the counter or a change of skew; beyond this it is taken to be a jump.
    private const double LargestSkewStep = 1e-6;

    /// <summary>From none to a watch crystal that warms by several kelvin a minute.</summary>
    private static readonly double[] Drifts = [0, 1e-12, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7];

    private readonly Datasheet _datasheet;
    private readonly (ClockFilter Filter, double Lag)[] _bank;
    private int _best;
    private bool _wasSurprised;

    public KalmanServo(Datasheet datasheet, LinkSample first)
    {
        _datasheet = datasheet;
        _bank = Array.ConvertAll(Drifts, drift => (ClockFilter.From(first, drift), drift == 0 ? 0 : LongestLead));
    }

    public LinkState State => Best.State;

    public ClockCovariance Covariance => Best.Covariance;

    public bool IsSkewGuessed { get; private set; } = true;

    private ClockFilter Best => _bank[_best].Filter;

    public bool TryUpdate(in LinkSample sample)
    {
        var predicted = Best.At(sample.State.At, _datasheet);
        var isSurprise = predicted.Misfit(sample) > SurprisingMisfit;

        // Twice in a row is no outlier. Above the MAC the round trip bounds a sample's error, so there once is enough.
        _wasSurprised = isSurprise && !_wasSurprised && _datasheet.LeastUnstampedDelay is null;
        if (_wasSurprised)
        {
            return false;
        }

        LinkSample? restart = isSurprise ? RestartFrom(sample, predicted) : null;
        foreach (ref var member in _bank.AsSpan())
        {
            var expected = member.Filter.At(sample.State.At, _datasheet);
            member.Lag += (Math.Log(expected.Spread(sample)) + Math.Min(expected.Misfit(sample), SurprisingMisfit)) / 2;
            member.Filter = restart is { } first ? ClockFilter.From(first, expected.Drift) : expected.With(sample);
        }

        IsSkewGuessed = isSurprise;
        ChooseBest();
        return true;
    }

    // One miss cannot tell a jump from a wrong skew. A skew that offsets have borne out is kept, and a guessed one gives way.
    private LinkSample RestartFrom(in LinkSample sample, in ClockFilter predicted)
    {
        var skewStep = predicted.Innovation(sample) / (sample.State.At - State.At).Seconds;
        if (!(Math.Abs(skewStep) < LargestSkewStep))
        {
            return sample with { SkewVariance = sample.SkewVariance + (LargestSkewStep * LargestSkewStep) };
        }

        var skew = new Skew(State.Skew.Fraction + (IsSkewGuessed ? skewStep : 0));
        var variance = Math.Min(Covariance.Skew, sample.SkewVariance) + (skewStep * skewStep);
        return new LinkSample(sample.State with { Skew = skew }, sample.OffsetVariance, variance);
    }

    private void ChooseBest()
    {
        _best = 0;
        for (var index = 1; index < _bank.Length; index++)
        {
            _best = _bank[index].Lag < _bank[_best].Lag ? index : _best;
        }

        var least = _bank[_best].Lag;
        foreach (ref var member in _bank.AsSpan())
        {
            member.Lag = Math.Min(member.Lag - least, LongestLead);
        }
    }
}
