using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal;
using RadioNet.Signal.Kernels;
using RadioNet.World.Clocks;
using RadioNet.World.Mac;
using RadioNet.World.Observations;
using RadioNet.World.Phys;
using RadioNet.World.Phys.Hrp;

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
    private readonly Frequency _sampleRate;
    private readonly IModem _modem;
    private readonly Antenna _antenna;
    private readonly Accumulation? _accumulation;
    private readonly RandomKey _noise;
    private readonly Scratch _buffer = new();

    private FrontEnd(Site site)
    {
        _site = site;
        _sampleRate = site.Scenario.Radio.SampleRate;
        _modem = site.Phy.CreateModem();
        _noise = site.Key.With("noise");
        _antenna = new Antenna(site, _modem);
        _accumulation = _modem is HrpModem uwb ? new Accumulation(_antenna, uwb) : null;
    }

    public static FrontEnd OnThisThread(Site site) => _ofThread?._site == site ? _ofThread : _ofThread = new FrontEnd(site);

    /// <summary>Null if the receiver does not find the frame, or locks where it could not decode it.</summary>
    public ReceivedFrame? Receive(Radio radio, Interrupt.Received received)
    {
        var (transmission, frame) = (received.Transmission, received.Transmission.Frame!);
        var (passage, window) = Render(received);
        var frameStart = (int)Math.Round(_antenna.IndexOf(passage.Arrives, window));
        KeepIfAsked(radio, window, transmission.Channel, transmission.Sender, frameStart);
        if (Detect(received, passage, window) is not { } found)
        {
            return null;
        }

        var reference = ReferenceOf(found, window);
        var firstSample = _site.CounterAt(transmission.Sender, passage.Leaves);
        return new ReceivedFrame(
            frame,
            frame.IsTimed ? default : Stamps.OfSending(_site, transmission, firstSample),
            Stamps.OfArrival(_site, received, _site.CounterAt(radio.Address, reference)),
            new Skew(found.CarrierOffset.Hertz / _site.CarrierOf(transmission.Channel).Hertz),
            _modem,
            TripOf(received, passage, found))
        {
            Transmission = transmission,
            Reference = reference,
        };
    }

    /// <summary>The arrival stamp that <see cref="Receive"/> gives.</summary>
    public LocalTime? StampOf(Interrupt.Received received)
    {
        var (passage, window) = Render(received);
        return Detect(received, passage, window) is { } found
            ? Stamps.OfArrival(_site, received, _site.CounterAt(received.Radio, ReferenceOf(found, window)))
            : null;
    }

    public Recording Record(Radio radio, CaptureRequest request, Interferer[] heard, int channel)
    {
        var antennas = new Samples[radio.Settings.Antennas];
        for (var antenna = 0; antenna < antennas.Length; antenna++)
        {
            antennas[antenna] = new Samples(request.Length);
            _antenna.AddSurroundings(
                heard, new Window(radio.Address, antenna, request.First, antennas[antenna]), request.Noise.With(antenna));
        }

        KeepIfAsked(radio, new Window(radio.Address, 0, request.First, antennas[0]), channel, RadioAddress.Nobody, 0);
        return new Recording(request.Start, antennas);
    }

    private (Passage Passage, Window Window) Render(Interrupt.Received received)
    {
        var (transmission, radio) = (received.Transmission, received.Radio);
        var noise = _noise.With(radio.Index).With(received.Sequence);
        var passage = _antenna.PassageOf(transmission, radio);
        var leadIn = ShortestLeadIn + (int)(noise.Bits % LeadInChoices);
        var opened = _site.CrystalOf(radio).At(passage.Arrives - _sampleRate.TimeOf(leadIn));
        var window = new Window(radio, 0, opened.AdvancedTo(SampleGrid.Next(opened.Local, _sampleRate)), default);
        if (_accumulation is not null)
        {
            return (passage, window with { Samples = _accumulation.Render(received, passage, window, noise) });
        }

        var length = received.HasCopies
            ? (int)Math.Round(_sampleRate.CyclesIn(transmission.End - transmission.Start))
            : _site.Phy.SampledLength(transmission.Frame!);
        var longest = _site.Fading.LongestDelay(transmission.Sender, window.Radio, transmission.Start, transmission.Channel);
        var echoes = (int)Math.Min(_sampleRate.CyclesIn(longest), length);
        window = window with { Samples = _buffer.Take(leadIn + length + echoes + Tail) };
        window.Samples.Clear();
        _antenna.Add(passage, window);
        _antenna.AddSurroundings(received.Interferers, window, noise);
        return (passage, window);
    }

    private Detection? Detect(Interrupt.Received received, in Passage passage, in Window window)
    {
        var frame = received.Transmission.Frame!;
        return _modem.Demodulate(window.Samples, frame.SoundingSymbols) is { } found
            && (received.HasCopies ? _modem.Decodes(window.Samples, frame) : IsOnFrame(found, passage, window))
            ? found
            : null;
    }

    private ClockReading ReferenceOf(Detection found, in Window window) =>
        window.First.AdvancedTo(window.First.Local + _sampleRate.TimeOf(found.Reference));

    // The truth stands in for the check sequence here: symbols cut at another frame's boundaries would fail it.
    private bool IsOnFrame(Detection found, in Passage passage, in Window window)
    {
        var lockDelay = _sampleRate.TimeOf(found.Reference - _antenna.IndexOf(passage.Arrives, window)) - _site.Phy.ToReference;
        return _site.Phy.Equalizer.Holds(_antenna.RaysOf(passage, window), lockDelay) && IsOnCarrier(found, passage, window);
    }

    // An offset that is wrong by a whole turn in each UWB symbol still adds up in the accumulator, but would spoil the data.
    private bool IsOnCarrier(Detection found, in Passage passage, in Window window) =>
        _modem is not HrpModem { Format.CarrierOffsetRange.Hertz: var range }
        || Math.Abs(found.CarrierOffset.Hertz - _antenna.ArrivalOf(passage, window).Cfo.Hertz) < range;

    private void KeepIfAsked(Radio radio, in Window window, int channel, RadioAddress sender, int frameStart)
    {
        if (_site.Scenario.Output.Iq is { Count: > 0 } wanted && wanted.Contains(radio.Address))
        {
            radio.Outbox.Observations.Add(new ReceivedSamples
            {
                Time = radio.Now,
                Radio = radio.Address,
                Sender = sender,
                Channel = channel,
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
