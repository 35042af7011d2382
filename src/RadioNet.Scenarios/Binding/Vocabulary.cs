using System.Reflection;
using RadioNet.Protocols;
using RadioNet.Protocols.Ranging;
using RadioNet.Protocols.Ranging.Uwb;
using RadioNet.Protocols.TimeReversalLinks;
using RadioNet.Scenarios.Model;
using RadioNet.Signal.FirstPath;
using RadioNet.Signal.MillimetreWave;
using RadioNet.Signal.TimeReversalLinks;

namespace RadioNet.Scenarios.Binding;

/// <summary>The names that the text keys take, which come from catalogues and not from enums.</summary>
internal static class Vocabulary
{
    /// <summary>The first-path estimators of a PHY, the best one first. Plug-ins work on 802.11a and UWB.</summary>
    public static IReadOnlyList<string> RangingEstimators(Phy phy, ProtocolCatalogue catalogue) => phy switch
    {
        Phy.Ieee80211a => [.. SubcarrierEstimators(catalogue)],
        Phy.Ieee802154Hrp => [.. SubcarrierEstimators(catalogue).Prepend(Stamper.LeadingEdge).Distinct()],
        Phy.Ieee802153cHsi => HsiDelayEstimators.Names,
        _ => [],
    };

    /// <summary>Null for a key that takes any text.</summary>
    public static Func<ProtocolCatalogue, IEnumerable<string>>? Of(PropertyInfo property) => property.Name switch
    {
        nameof(SyncSettings.Servo) when IsOf<SyncSettings>(property) => catalogue => catalogue.Shelves.Servos.Names,
        nameof(SyncSettings.Estimator) when IsOf<SyncSettings>(property) => catalogue => catalogue.Shelves.SlopeEstimators.Names,
        nameof(RangingSettings.Estimator) when IsOf<RangingSettings>(property) =>
            catalogue => catalogue.Shelves.FirstPathEstimators.Names,
        nameof(TrLinkSettings.Estimator) when IsOf<TrLinkSettings>(property) => _ => PilotCfoEstimator.Names,
        nameof(MultipathSource.Model) when IsOf<MultipathSource>(property) =>
            catalogue => catalogue.Shelves.MultipathModels.Names,
        _ => null,
    };

    // Plug-ins are the names that stand for something on the shelf.
    private static IEnumerable<string> SubcarrierEstimators(ProtocolCatalogue catalogue) => FirstPathEstimators.Names.Union(
        catalogue.Shelves.FirstPathEstimators.Names.Where(name => catalogue.Shelves.FirstPathEstimators[name] is not null));

    private static bool IsOf<TSettings>(PropertyInfo property) => property.DeclaringType == typeof(TSettings);
}
