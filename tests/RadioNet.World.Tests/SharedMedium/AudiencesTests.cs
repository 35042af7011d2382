using RadioNet.World.SharedMedium;

namespace RadioNet.World.Tests.SharedMedium;

public class AudiencesTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void A_full_cache_forgets_links_and_still_finds_every_hearer(int mostLinks)
    {
        var site = Sites.Parse("{duration: 1s, layout: {grid: {rows: 8, columns: 8, spacing: 30m}}, radio: {tx_power: 16dBm}}");
        var medium = new Medium(site, [], outlet: null);
        var stations = new RadioMap<Station>(site.Count);
        site.Radios.ToList().ForEach(radio => stations.SlotOf(radio) = new Station(medium, radio));
        var audiences = new Audiences(site, stations, mostLinks);

        var asked = 0;
        foreach (var sender in site.Radios.Concat(site.Radios.Reverse()))
        {
            var expected = site.Radios.Where(radio => radio != sender)
                .Select(radio => (Radio: radio, Power: site.Fading.DetectedPower(sender, radio, TrueTime.Start)))
                .Where(link => link.Power > 0);
            var hearers = audiences.Of(sender, TrueTime.Start);

            Assert.Equal(expected, hearers.Select(hearer => (hearer.Station.Address, hearer.Power)));
            Assert.InRange(audiences.Links, 0, mostLinks);
            asked += hearers.Length;
        }

        Assert.True(asked > 4 * mostLinks);
    }
}
