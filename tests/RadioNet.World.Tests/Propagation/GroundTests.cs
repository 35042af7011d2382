using System.Numerics;
using RadioNet.Core;
using RadioNet.Protocols;
using static RadioNet.World.Tests.Sites;

namespace RadioNet.World.Tests.Propagation;

public class GroundTests
{
    private const string Ground = "channel.ground={}";
    private const string Mote = "radio.phy=ieee802154-oqpsk";

    [Theory]
    [InlineData("vertical", 3, 11)]
    [InlineData("vertical", 17, 11)]
    [InlineData("vertical", 17, 26)]
    [InlineData("horizontal", 9, 11)]
    [InlineData("horizontal", 140, 26)]
    public void Two_rays_follow_the_closed_form_on_each_channel(string polarization, double metres, int channel)
    {
        // The textbooks' form, by the grazing angle, with ε - j60λσ.
        var wavelength = Length.SpeedOfLight / (2405e6 + (5e6 * (channel - 11)));
        var (direct, image, grazing) = (double.Hypot(metres, 1), double.Hypot(metres, 3), Math.Atan2(3, metres));
        var permittivity = new Complex(15, -60 * wavelength * 0.5);
        var z = Complex.Sqrt(permittivity - Math.Pow(Math.Cos(grazing), 2)) / (polarization == "vertical" ? permittivity : 1);
        var expected = (Math.Sin(grazing) - z) / (Math.Sin(grazing) + z)
            * Complex.FromPolarCoordinates(direct / image, -Math.Tau * (image - direct) / wavelength);

        var site = Pair(metres, Mote, $"channel.ground={{polarization: {polarization}, conductivity: 0.5}}");
        var rays = site.Fading.RaysOf(First, Second, default, channel: channel).ToArray();

        Assert.Equal(image - direct, rays[1].DelaySeconds * Length.SpeedOfLight, 1e-9);
        Assert.Equal(0, (expected - (rays[1].Gain / rays[0].Gain)).Magnitude, 1e-3);
        var gain = site.Fading.DetectedPower(First, Second, default, channel) / PowerOf(Pair(metres, Mote));
        Assert.Equal(Math.Pow((1 + expected).Magnitude, 2), gain, 0.01);
    }

    [Theory]
    [InlineData("ieee80211a", 5_000)]
    [InlineData("ieee802154-oqpsk", 20_000)]
    [InlineData("ieee802154-hrp", 10_000)]
    [InlineData("ieee802153c-hsi", 50_000)]
    public void Far_out_the_power_falls_with_the_fourth_power_of_distance(string phy, double metres)
    {
        var site = Pair(metres, Ground, $"radio.phy={phy}", "radio.tx_power=40dBm", "channel.interference_floor=-200dBm");
        var noise = World.Propagation.LinkBudget.NoiseOf(site.SettingsOf(Second)).Dbm;

        // (h₁h₂)² / d⁴, at any frequency.
        var dbm = Decibels.FromRatio(site.Budget.MeanPower(First, Second, default)).Value + noise;
        Assert.Equal(40 + (20 * Math.Log10(2)) - (40 * Math.Log10(metres)), dbm, 0.3);
    }

    [Theory]
    [InlineData("office")]
    [InlineData("tgn-d")]
    [InlineData("uwb-cm1")]
    public void The_ground_mirrors_the_first_ray_of_any_model_alike_in_both_directions(string model)
    {
        var open = Received(Pair(12, $"channel.multipath={model}"));
        var site = Pair(12, $"channel.multipath={model}", Ground);
        var (rays, alone) = (Received(site), Received(Pair(12, Ground)));

        Assert.Equal(open.Length + 1, rays.Length);
        Assert.All(open.Zip(rays), ray => Assert.Equal(0, (ray.First - ray.Second).Magnitude, 1e-9));
        Assert.Equal(0, ((rays[^1] / rays[0]) - (alone[1] / alone[0])).Magnitude, 1e-9);
        Assert.Equal(site.Fading.RaysOf(First, Second, default).ToArray(), site.Fading.RaysOf(Second, First, default).ToArray());
    }

    [Fact]
    public void A_moving_radio_meets_the_power_of_each_place_that_it_passes()
    {
        var site = Pair(10, Ground, "radios.b={waypoints: [{at: 0s, position: [10, 0, 2]}, {at: 40s, position: [50, 0, 2]}]}");

        foreach (var seconds in new[] { 6, 22, 37 })
        {
            Assert.Equal(1, site.Fading.DetectedPower(First, Second, At(seconds)) / PowerOf(Pair(10 + seconds, Ground)), 1e-4);
        }
    }

    [Fact]
    public void A_link_that_only_the_ground_lifts_over_the_floor_is_in_reach_and_in_earshot()
    {
        // At the last peak, 4·h₁h₂/λ = 65 m, -76.5 dBm become -71.5.
        string[] deaf = ["radio.tx_power=0dBm", "radio.sensitivity=-73dBm", "channel.interference_floor=-73dBm"];
        var site = Pair(65, [Ground, .. deaf]);

        Assert.False(Pair(65, deaf).Budget.MayReach(First, Second));
        Assert.True(site.Budget.MayReach(First, Second));
        Assert.True(site.Budget.Earshot.Metres > 65);
        Assert.True(PowerOf(site) > 0);
    }

    private static Site Pair(double metres, params string[] overrides) => Parse(
        $$$"""
        radio: {tx_power: 20dBm}
        radios: {a: {position: [0, 0, 1]}, b: {position: [{{{metres}}}, 0, 2]}}
        channel: {multipath: none, path_loss: {exponent: 2}}
        """,
        overrides);

    private static double PowerOf(Site site) => site.Fading.DetectedPower(First, Second, default);

    private static Complex[] Received(Site site) => [.. ReceivedRays.Of(site).Select(ray => ray.Gain)];
}
