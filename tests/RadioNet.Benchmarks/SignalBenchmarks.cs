using System.Numerics;
using BenchmarkDotNet.Attributes;
using MathNet.Numerics.IntegralTransforms;
using RadioNet.Core;
using RadioNet.Signal;
using RadioNet.Signal.Channels;
using RadioNet.Signal.FirstPath;
using RadioNet.Signal.Ofdm;
using RadioNet.Signal.Oqpsk;
using RadioNet.Signal.Sync;

namespace RadioNet.Benchmarks;

/// <summary>
/// What a network does for each frame: 720 samples with four sounding symbols, over the 82 rays of an office, at 20 dB. Read the
/// ratios to MathNet's 64-point FFT, which carry from one machine to another better than the times.
/// </summary>
[MemoryDiagnoser]
public class SignalBenchmarks
{
    private const int Symbols = 4;
    private const double NoiseVariance = 0.01;

    private static readonly Frequency Rate = Frequency.FromMegahertz(20), MoteRate = Frequency.FromMegahertz(4);
    private static readonly Arrival Arrival =
        new(60.3, Rate) { Cfo = new(73e3), SenderCarrierError = new(40e3), RateRatio = 1 - 30e-6 };

    private readonly MultipathProfile _office = MultipathProfiles.Named("office");
    private readonly RandomSource _random = RandomKey.FromSeed(1).Open();
    private readonly RayRenderer _renderer = new();
    private readonly OfdmReceiver _receiver = new(Rate);
    private readonly ISlopeEstimator _slope = SlopeEstimators.Create("improved");
    private readonly IFirstPathEstimator _firstPath = FirstPathEstimators.Create("gaussian-ml", Rate);
    private readonly Samples _packet = new OfdmTransmitter().Packet(Sounding.Symbols(Symbols)), _heard = new(720),
        _spare = new(720);
    private readonly Complex[] _channel = new Complex[Numerology.SubcarrierCount], _bins = new Complex[Numerology.FftSize];
    private readonly Complex[] _returned = new Complex[Symbols * Numerology.SubcarrierCount];
    private readonly double[] _power = new double[Numerology.SubcarrierCount];
    private readonly List<Ray> _drawn = [];
    private readonly OfdmTransmitter _transmitter = new();
    private readonly OqpskReceiver _moteReceiver = new(MoteRate);
    private readonly Samples _moteHeard = new(900);
    private readonly Ray[] _rays;
    private readonly OfdmReception _reply;

    public SignalBenchmarks()
    {
        _rays = _office.Draw(_random);
        Hear(_packet);
        TimeReversal.Reverse(_returned, _returned);
        _reply = Hear(new OfdmTransmitter().Packet(_returned));
        _channel.CopyTo(_bins, 0);
        new OqpskTransmitter(MoteRate).Write(new byte[20], first: -60, _moteHeard);
        Noise.Add(_moteHeard, NoiseVariance, default);
        _ = FindOqpsk() ?? throw new InvalidOperationException("The mote's frame to be timed was not found.");

        OfdmReception Hear(Samples packet)
        {
            _heard.Clear();
            _renderer.Add(packet, _rays, Arrival, _heard);
            Noise.Add(_heard, NoiseVariance, new RandomKey(_random.NextBits()));
            return Receive() ?? throw new InvalidOperationException("The packet to be timed was not detected.");
        }
    }

    [Benchmark(Baseline = true)]
    public void MathNetFft64() => Fourier.Forward(_bins);

    [Benchmark]
    public void DrawRays() => _office.Draw(_random, _drawn);

    [Benchmark]
    public void TrueResponse() => ChannelResponse.PowerOf(_rays, Rate, _power);

    [Benchmark]
    public void WritePacket() => _transmitter.WritePacket(_returned, _spare);

    [Benchmark]
    public void Render() => _renderer.Add(_packet, _rays, Arrival, _spare);

    [Benchmark]
    public void AddNoise() => Noise.Add(_spare, NoiseVariance, default);

    [Benchmark]
    public OfdmReception? Receive() => _receiver.Receive(_heard, _channel, _returned);

    [Benchmark]
    public SlopeEstimate ImprovedSlope() => _slope.Estimate(Sounding.Symbols(1), _returned.AsSpan(0, Numerology.SubcarrierCount));

    [Benchmark]
    public SlopeEstimate ImprovedSlopeOfFourSymbols() => _slope.Estimate(Sounding.Symbols(Symbols), _returned);

    [Benchmark]
    public FirstPathEstimate GaussianMl() => _firstPath.Estimate(_channel, _reply.NoiseVariance / 2);

    [Benchmark]
    public OqpskLock? FindOqpsk() => _moteReceiver.Find(_moteHeard, latestStart: 100);
}
