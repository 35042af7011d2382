using RadioNet.Engine.Tests.Mac;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;
using RadioNet.Signal.MillimetreWave;
using RadioNet.Signal.Ofdm;
using RadioNet.Signal.TimeReversalLinks;
using RadioNet.Signal.Uwb;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.Mac.Dcf;
using RadioNet.World.Mac.Tdma;
using RadioNet.World.Phys;
using RadioNet.World.Phys.Wideband;
using RadioNet.World.Phys.Wifi;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tests.Architecture;

/// <summary>The engine and the medium serve any MAC and any PHY. These tests fail if they name a particular one.</summary>
public class SeamTests
{
    private static readonly Type[] Interfaces = [typeof(IMac), typeof(IPhy), typeof(IModem)];

    private static readonly Type[] Choosers = [typeof(MediumAccess), typeof(Phy), typeof(MacCatalogue), typeof(PhyCatalogue)];

    // Each MAC and each PHY has a namespace below the first two. The others hold the PHYs' waveforms.
    private static readonly string[] NamespacePrefixes =
    [
        $"{typeof(IMac).Namespace}.", $"{typeof(IPhy).Namespace}.",
        typeof(Numerology).Namespace, typeof(HsiPacket).Namespace, typeof(TimeReversalProbe).Namespace,
        typeof(HrpFormat).Namespace,
    ];

    [Fact]
    public void The_engine_names_no_MAC_and_no_PHY() => Assert.Empty(BreachesIn(typeof(Simulation).Assembly.GetTypes()));

    [Fact]
    public void The_medium_and_the_lookahead_name_no_MAC_and_no_PHY()
    {
        var medium = typeof(Medium).Assembly.GetTypes().Where(type => type.Namespace == typeof(Medium).Namespace);

        Assert.Empty(BreachesIn([.. medium, typeof(Lookahead)]));
    }

    [Fact]
    public void What_passes_through_the_seam_names_no_MAC_and_no_PHY()
    {
        var shared = typeof(IMac).Assembly.GetTypes()
            .Where(type => !type.IsNested && Interfaces.Any(seam => seam.Namespace == type.Namespace));

        Assert.Empty(BreachesIn(shared.Except(Choosers)));
    }

    [Theory]
    [InlineData(typeof(MacCatalogue), typeof(DcfMac))]
    [InlineData(typeof(MacCatalogue), typeof(TdmaMac))]
    [InlineData(typeof(PhyCatalogue), typeof(OfdmPhy))]
    [InlineData(typeof(PhyCatalogue), typeof(SpreadSpectrumPhy))]
    [InlineData(typeof(ComparesThePhy), typeof(Phy))]
    [InlineData(typeof(ComparesTheAccessInALambda), typeof(MediumAccess))]
    [InlineData(typeof(TestsATypeAfterAnAwait), typeof(OfdmPhy))]
    [InlineData(typeof(ReturnsAListOfArrays), typeof(Backoff))]
    [InlineData(typeof(OwnMacTests), typeof(PureAloha))]
    public void A_reference_is_found_where_there_is_one(Type code, Type named) =>
        Assert.Contains($"{code} names {named}", BreachesIn([code]));

    private static IEnumerable<string> BreachesIn(IEnumerable<Type> code) =>
        code.SelectMany(type => CompiledCode.TypesNamedBy(type).Where(IsParticular).Select(named => $"{type} names {named}"));

    private static bool IsParticular(Type type) =>
        Choosers.Contains(type)
        || (!type.IsInterface && Interfaces.Any(type.IsAssignableTo))
        || NamespacePrefixes.Any(prefix => type.Namespace?.StartsWith(prefix, StringComparison.Ordinal) == true);

    private static class ComparesThePhy
    {
        public static bool IsWifi(Site site) => site.Scenario.Radio.Phy == Phy.Ieee80211a;
    }

    private static class ComparesTheAccessInALambda
    {
        public static bool HasSlots(Site site) =>
            site.Radios.Any(radio => site.SettingsOf(radio).Mac.Access == MediumAccess.Tdma);
    }

    private static class TestsATypeAfterAnAwait
    {
        public static async Task<bool> IsWifi(Task<Site> site) => (await site).Phy is OfdmPhy;
    }

    private static class ReturnsAListOfArrays
    {
        public static List<Backoff[]> Nothing => null;
    }
}
