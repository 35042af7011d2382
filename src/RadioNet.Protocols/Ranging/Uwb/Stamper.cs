using RadioNet.Core;
using RadioNet.Signal.FirstPath;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>When a frame's first path came.</summary>
/// <param name="At">The stamp.</param>
/// <param name="Variance">In s²: the error that is new in each frame, that of its send stamp included.</param>
/// <param name="LastingVariance">In s²: what echoes and the chip's bias by power add, for as long as neither end moves.</param>
internal readonly record struct Stamp(LocalTime At, double Variance, double LastingVariance);

/// <summary>Takes the chip's stamp of a UWB frame, or refines it with a first-path estimator, and says how good it is.</summary>
internal sealed class Stamper
{
    public const string LeadingEdge = "leading-edge";

    /// <summary><see cref="IFrameMeasurement.Channel"/> opens this many chips before the stamp.</summary>
    private const int WindowLead = 8;

    private static readonly Frequency ChipRate = new(499.2e6);

    /// <summary>Assumed: a room like 802.15.4a's, whose first path has a fifth of the power.</summary>
    private static readonly ChannelPrior Room = new(Duration.FromNanoseconds(15), riceFactor: 0.25);

    private readonly IFirstPathFinder? _finder;
    private readonly double _floor;
    private readonly double _bias;

    public Stamper(Datasheet datasheet, string estimator, Func<Frequency, IFirstPathEstimator>? plugIn)
    {
        _finder = plugIn is not null ? new PlugInFinder(plugIn(ChipRate))
            : estimator == LeadingEdge ? null
            : new NamedSurroundings(estimator, Room, ChipRate);
        _floor = 2 * Math.Pow(datasheet.StampDeviation.Seconds, 2);
        _bias = Math.Pow(datasheet.StampBias.Seconds, 2);
    }

    public Stamp Of<TMessage>(in Reception<TMessage> frame)
        where TMessage : unmanaged
    {
        var noise = _floor + frame.Measured.ArrivalVariance;
        var echoes = EchoDoubt.VarianceOf(frame.Measured);
        if (_finder?.Find(frame.Sender, frame.Measured) is not { } found)
        {
            return new Stamp(frame.ArrivedAt, noise, _bias + echoes);
        }

        var stated = found.Variance / (ChipRate.Hertz * ChipRate.Hertz);
        return new Stamp(frame.ArrivedAt + ChipRate.TimeOf(found.Samples - WindowLead), noise, _bias + Math.Max(stated, echoes));
    }
}
