using RadioNet.Core;
using RadioNet.Protocols.Loading;
using RadioNet.Protocols.Ranging.Uwb;
using RadioNet.Protocols.Sync;
using RadioNet.Protocols.Sync.Flooding;
using RadioNet.Protocols.Sync.Glossy;
using RadioNet.Protocols.Sync.Gradient;
using RadioNet.Protocols.Sync.Mesh;
using RadioNet.Protocols.Sync.PrecisionTime;
using RadioNet.Protocols.Sync.ReferenceBroadcast;
using RadioNet.Protocols.Sync.Servos;
using RadioNet.Protocols.Sync.Trees;
using RadioNet.Protocols.Sync.Tsch;
using RadioNet.Protocols.Sync.TwoWay;
using RadioNet.Signal.Channels;
using RadioNet.Signal.FirstPath;
using RadioNet.Signal.MillimetreWave;
using RadioNet.Signal.Sync;

namespace RadioNet.Protocols;

/// <summary>What ships with RadioNet, by the names that scenarios use.</summary>
internal static class BuiltIns
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    public static Shelves Shelves { get; } = new(Protocols(), Servos(), Slopes(), FirstPaths(), MultipathModels());

    private static Shelf<ProtocolRecipe> Protocols() => new Shelf<ProtocolRecipe>("protocol", StringComparer.Ordinal)
        .With("none", ProtocolRecipe.Of(settings => new FreeRunning(settings)))
        .With("tr-ts", ProtocolRecipe.Of<TreeParameters>(
            (settings, parameters) => TreeSync.Using(TwoWayMethod.TimeReversed(settings), settings, parameters)))
        .With("tpsn", ProtocolRecipe.Of<TreeParameters>(
            (settings, parameters) => TreeSync.Using(TwoWayMethod.Plain, settings, parameters)))
        .With("tr-ts-mesh", ProtocolRecipe.Of(MeshUpstream.Protocol))
        .With("rbs", ProtocolRecipe.Of<RbsParameters>((settings, parameters) => new Rbs(settings, parameters)))
        .With("ftsp", ProtocolRecipe.Of<FtspParameters>((settings, parameters) => new Ftsp(settings, parameters)))
        .With("pulsesync", ProtocolRecipe.Of<PulseParameters>((settings, parameters) => new PulseSync(settings, parameters)))
        .WithReplaceable("tats", ProtocolRecipe.Of<TatsParameters>((settings, parameters) => new Tats(settings, parameters)))
        .WithReplaceable("gtsp", ProtocolRecipe.Of<GtspParameters>((settings, parameters) => new Gtsp(settings, parameters)))
        .WithReplaceable("glossy", ProtocolRecipe.Of<GlossyParameters>(GlossyMote.Using))
        .WithReplaceable("ptp", ProtocolRecipe.Of<PtpParameters>((settings, parameters) => new Ptp(settings, parameters)))
        .WithReplaceable("tsch", ProtocolRecipe.Of<TschParameters>(TschMote.Using));

    private static Shelf<Func<Datasheet, LinkSample, IServo?, IServo>> Servos() =>
        new Shelf<Func<Datasheet, LinkSample, IServo?, IServo>>("servo", AnyCase)
            .With("kalman", KalmanServo.Start)
            .With("regression", (_, first, _) => new RegressionServo(first))
            .With("offset-only", (_, first, _) => new OffsetOnlyServo(first));

    private static Shelf<Func<ISlopeEstimator>> Slopes() => new Shelf<Func<ISlopeEstimator>>("slope estimator", AnyCase)
        .With(SlopeEstimators.Default, () => SharedSlopeEstimator.Improved)
        .With("fft-wls", () => SharedSlopeEstimator.FftWls);

    private static Shelf<Func<Frequency, IFirstPathEstimator>?> FirstPaths() =>
        FirstPathEstimators.Names.Union(HsiDelayEstimators.Names).Aggregate(
            new Shelf<Func<Frequency, IFirstPathEstimator>?>("first-path estimator", AnyCase),
            (shelf, name) => shelf.With(name, null))
        .WithReplaceable(Stamper.LeadingEdge, null);

    private static Shelf<MultipathProfile> MultipathModels() => MultipathProfiles.Names.Aggregate(
        new Shelf<MultipathProfile>("multipath model", AnyCase),
        (shelf, name) => shelf.With(name, MultipathProfiles.Named(name)));
}
