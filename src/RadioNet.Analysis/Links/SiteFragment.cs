using RadioNet.Scenarios.Model;

namespace RadioNet.Analysis.Links;

/// <summary>A fit as a fragment of a scenario. Where the keys' limits rule the fit out, it is the best that they allow.</summary>
internal sealed class SiteFragment
{
    /// <summary>The simulator draws no shadowing beyond this many deviations.</summary>
    private const double DrawnDeviations = 3;

    /// <summary>Twice the share of a normal distribution that lies beyond them.</summary>
    private const double NotableShare = 0.0054;

    private readonly PathLossFit _fit;
    private readonly double _sentDbm;

    public SiteFragment(PathLossFit fit, double sentDbm)
    {
        _fit = fit;
        _sentDbm = sentDbm;
        var model = fit.Model;
        if (WithinLimits("exponent", model.Exponent) is var exponent && exponent != model.Exponent)
        {
            model = fit.Holding(exponent, level: null);
        }

        if (WithinLimits("reference", sentDbm - model.Level) is var loss && loss != sentDbm - model.Level)
        {
            model = fit.Holding(WithinLimits("exponent", fit.Holding(exponent: null, sentDbm - loss).Exponent), sentDbm - loss);
        }

        Model = model with { Deviation = WithinLimits("shadowing", model.Deviation) };
    }

    public PathLossModel Model { get; }

    public bool IsLimited => Model != _fit.Model;

    /// <summary>Where a simulation will differ from the links.</summary>
    public IEnumerable<string> Warnings()
    {
        if (IsLimited)
        {
            yield return "The fit is outside the limits of channel.path_loss. The fragment has the best within them: an exponent "
                + $"of {Model.Exponent:0.00}, {Model.Level:0.0} dBm at 1 m and {Model.Deviation:0.0} dB. Check the distances and "
                + "the power sent, or simulate on the links themselves with channel.links.";
        }

        // A censored link is known to be far out only if even the floor is far below the model.
        var far = _fit.Samples.Where(each => (each.Dbm - Model.MeanAt(each.Metres)) / Model.Deviation is var off
            && (off < -DrawnDeviations || (off > DrawnDeviations && !each.IsCensored))).Sum(each => each.Count);
        if (far > 2 + (NotableShare * _fit.Samples.Sum(each => each.Count)))
        {
            yield return $"{far:N0} links are over three deviations from the model, which a simulation never draws. "
                + "To have them, simulate on the links themselves with channel.links.";
        }
    }

    public void WriteTo(TextWriter writer, int? channel) => writer.WriteLine(FormattableString.Invariant($"""
        # Fitted by radionet analyze links{(channel is null ? "" : $", on channel {channel}")}, for `include`.
        channel:
          path_loss:
            exponent: {Model.Exponent:0.###}
            reference: {_sentDbm - Model.Level:0.##}dB
            shadowing: {Model.Deviation:0.##}dB
          # The shadowing above has the links' fading in it. With multipath, a simulation would count that twice.
          multipath: none
        """));

    private static double WithinLimits(string key, double value) => KeyLimits.Clamp<PathLossSettings>(key, value);
}
