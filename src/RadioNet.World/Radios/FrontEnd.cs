using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal;
using RadioNet.Signal.Kernels;
using RadioNet.World.Mac;
using RadioNet.World.Observations;
using RadioNet.World.Phys;

namespace RadioNet.World.Radios;

/// <summary>
/// Takes a radio's samples on its own grid and runs its receiver on them. It is only working storage, so all the radios that a
/// thread runs share one.
/// </summary>
internal sealed class FrontEnd
{
    // The receiver must find the frame itself, so the noise before it has a length that it cannot know.
    private const int ShortestLeadIn = 32;
    private const int LeadInChoices = 32;

    // Room for the receiver to lock on a late echo.
    private const int Tail = 24;

    [ThreadStatic]
    private static FrontEnd? _ofThread;

    private readonly Site _site;
    private readonly IModem _modem;
    private readonly Antenna _antenna;
    private readonly RandomKey _noise;
    private readonly Scratch _buffer = new();

    private FrontEnd(Site site)
    {
        (_site, _modem, _noise) = (site, site.Phy.CreateModem(), site.Key.With("noise"));
        _antenna = new Antenna(site, _modem);
    }

    public static FrontEnd OnThisThread(Site site) => _ofThread?._site == site ? _ofThread : _ofThread = new FrontEnd(site);

    /// <summary>Null if the receiver does not find the frame, or locks where it could not decode it.</summary>
    public ReceivedFrame? Receive(Radio radio, Interrupt.Received received)
    {
        var (transmission, frame, sampleRate) = (received.Transmission, received.Transmission.Frame!, radio.Settings.SampleRate);
        var noise = _noise.With(radio.Address.Index).With(received.Sequence);
        var passage = _antenna.PassageOf(transmission, radio.Address);

        var leadIn = ShortestLeadIn + (int)(noise.Bits % LeadInChoices);
        var opened = radio.Counter.At(passage.Arrives - sampleRate.TimeOf(leadIn));
        var echoes = (int)Math.Min(
            sampleRate.CyclesIn(_site.Scenario.Channel.Multipath.LongestDelay), _site.Phy.SampledLength(frame));
        var samples = _buffer.Take(leadIn + _site.Phy.SampledLength(frame) + echoes + Tail);
        var window = new Window(radio.Address, 0, opened.AdvancedTo(SampleGrid.Next(opened.Local, sampleRate)), samples);
        samples.Clear();
        _antenna.Add(passage, window);
        _antenna.AddSurroundings(received.Interferers, window, noise);
        KeepIfAsked(radio, window, transmission.Sender, (int)Math.Round(_antenna.IndexOf(passage.Arrives, window)));

        return _modem.Demodulate(samples, frame.SoundingSymbols) is { } found && IsOnFrame(found, passage, window)
            ? new ReceivedFrame(
                frame,
                Stamps.OfSending(_site, transmission, passage.Leaves.Local),
                Stamps.OfArrival(_site, received, window.First.Local + sampleRate.TimeOf(found.Reference)),
                new Skew(found.CarrierOffset.Hertz / radio.Settings.Carrier.Hertz),
                _modem,
                TripOf(received, passage, found))
            : null;
    }

    public Recording Record(Radio radio, CaptureRequest request, Interferer[] heard)
    {
        var antennas = new Samples[radio.Settings.Antennas];
        for (var antenna = 0; antenna < antennas.Length; antenna++)
        {
            antennas[antenna] = new Samples(request.Length);
            _antenna.AddSurroundings(
                heard, new Window(radio.Address, antenna, request.First, antennas[antenna]), request.Noise.With(antenna));
        }

        KeepIfAsked(radio, new Window(radio.Address, 0, request.First, antennas[0]), RadioAddress.Nobody, 0);
        return new Recording(request.First.Local, antennas);
    }

    // The truth stands in for the check sequence here: symbols cut at another frame's boundaries would fail it.
    private bool IsOnFrame(Detection found, in Passage passage, in Window window)
    {
        var sent = passage.Transmission;
        var sampleRate = _site.SettingsOf(window.Radio).SampleRate;
        var lockDelay = sampleRate.TimeOf(found.Reference - _antenna.IndexOf(passage.Arrives, window)) - _site.Phy.ToReference;
        return _site.Phy.Equalizer.Holds(_site.Fading.RaysOf(sent.Sender, window.Radio, sent.Start), lockDelay);
    }

    private void KeepIfAsked(Radio radio, in Window window, RadioAddress sender, int frameStart)
    {
        if (_site.Scenario.Output.Iq is { Count: > 0 } wanted && wanted.Contains(radio.Address))
        {
            radio.Outbox.Observations.Add(new ReceivedSamples
            {
                Time = radio.Now,
                Radio = radio.Address,
                Sender = sender,
                FirstSampleAt = window.First.True,
                FrameStart = frameStart,
                I = window.Samples.I.ToArray(),
                Q = window.Samples.Q.ToArray(),
            });
        }
    }

    private static Trip TripOf(Interrupt.Received received, in Passage passage, Detection found)
    {
        var (sent, frame) = (received.Transmission, received.Transmission.Frame!);
        return new Trip
        {
            Sender = sent.Sender,
            CalledAt = frame.CalledAt,
            Send = frame.QueuedAt - frame.CalledAt,
            Access = sent.Start - frame.QueuedAt,
            Queueing = sent.ContendedFrom - frame.QueuedAt,
            Transmission = sent.End - sent.Start,
            Propagation = passage.Flight,
            Reception = received.DriverAt - sent.End - passage.Flight,
            Receive = received.At - received.DriverAt,
            Retries = sent.Retry,
            Snr = found.Snr,
            CarrierOffset = found.CarrierOffset,
        };
    }
}
