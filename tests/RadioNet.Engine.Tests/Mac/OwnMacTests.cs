using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tests.Mac;

public class OwnMacTests
{
    // Abramson's G·exp(-2G), for a finite number of senders that queue. A frame survives another sender if that one is idle as
    // it starts, 1 - ρ, and gets no frame while it lasts, exp(-ρ). All links are equal, so any overlap destroys both frames.
    [Theory]
    [InlineData(0.1)]
    [InlineData(0.5)]
    [InlineData(1.0)]
    public void Pure_ALOHA_on_the_unchanged_medium_has_the_throughput_of_theory(double load)
    {
        const int Senders = 20, Frames = 5000;
        const string Ring = "{layout: {ring: {count: 21, radius: 2m}}, channel: {multipath: none, snr: 30dB}}";
        var site = new Site(Runs.Parse(Ring), _ => PureAloha.Profile);
        var listener = new Listener(new RadioAddress(Senders));
        var medium = new Medium(site, site.Radios, listener);
        var frame = new Frame { Destination = RadioAddress.Everyone, MessageKind = 1, Size = 1500 };
        var random = RandomKey.FromSeed(1).Open();

        var arrival = TrueTime.Start;
        for (var count = 0; count < Frames; count++)
        {
            arrival += site.Phy.AirtimeOf(frame) * (-Math.Log(1 - random.Uniform()) / load);
            medium.Accept(new RadioAddress(random.Below(Senders)), new Command.Send(frame) { At = arrival, Life = 1 });
        }

        while (medium.NextEvent != TrueTime.Never)
        {
            medium.Step();
        }

        // Frames are lost in pairs, so the share that survives has a deviation of up to sqrt(2 · 0.25 / 5000) = 0.01.
        var busy = load / Senders;
        Assert.Equal(Math.Pow((1 - busy) * Math.Exp(-busy), Senders - 1), (double)listener.Received / Frames, tolerance: 0.03);
    }

    [Fact]
    public async Task Regions_keep_in_step_by_the_lookahead_of_a_MAC_that_they_do_not_know()
    {
        var scenario = Runs.Parse("""
            duration: 500ms
            warmup: 0s
            layout: {line: {count: 12, spacing: 10m}}
            sync: {protocol: none}
            traffic: {rate: 200Hz, size: 100B}
            """);
        async Task<RunSummary> In(int nodes)
        {
            var site = new Site(scenario, _ => PureAloha.Profile);
            using var recorder = new RunRecorder(site, outputFolder: null, logger: null, progress: null, more: []);
            await new LocalEngine(threads: 1, nodes).RunAsync(site, recorder, TestContext.Current.CancellationToken);
            return recorder.Finish(ProcessMemory.Measure());
        }

        var whole = await In(nodes: 1);
        var split = await In(nodes: 4);

        Assert.True(split["mac.delivered"] > 0);
        Assert.Equal(whole.Fingerprint, split.Fingerprint);
    }

    private sealed class Listener(RadioAddress radio) : IMediumOutlet
    {
        public int Received { get; private set; }

        public void Raise(Interrupt interrupt) => Received += interrupt is Interrupt.Received && interrupt.Radio == radio ? 1 : 0;

        public void Announce(Transmission transmission)
        {
        }
    }
}
