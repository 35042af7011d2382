using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RadioNet.Core;
using RadioNet.Protocols.Ranging.Uwb;
using RadioNet.Signal.Positioning;

namespace RadioNet.Protocols.Localization.Blinks;

/// <summary>
/// An anchor's part of TDOA on UWB. It tells the others in its beacons when it heard each blink, follows their clocks, and puts
/// their arrivals on its own. So any anchor can be a tag's reference, and no one clock has to reach the whole site.
/// </summary>
internal sealed class TdoaAnchor
{
    private const double SquaredSpeed = Length.SpeedOfLight * Length.SpeedOfLight;

    private readonly IRadio _radio;
    private readonly Stamper _stamper;
    private readonly AnchorSurvey _survey;
    private readonly OwnDelay _own;
    private readonly StampRegister _register;
    private readonly Func<RadioAddress, TagWatch> _startWatch;
    private readonly Dictionary<RadioAddress, PeerClock> _clocks = [];
    private readonly Dictionary<RadioAddress, TagWatch> _tags = [];
    private readonly List<HeardBlink> _untold = [];
    private readonly int _mostPerBeacon;

    public TdoaAnchor(
        IRadio radio, LocalizationSettings settings, Duration interval, Stamper stamper, AnchorSurvey survey, OwnDelay own)
    {
        _radio = radio;
        _stamper = stamper;
        _survey = survey;
        _own = own;
        _register = new StampRegister(radio.Datasheet);
        _startWatch = tag => new TagWatch(radio, tag, settings, interval);
        _mostPerBeacon = (radio.Datasheet.MostMessageBytes - Unsafe.SizeOf<AnchorBeacon>()) / Unsafe.SizeOf<HeardBlink>();
        radio.Listen<Blink>(OnBlink);
        radio.Listen<AnchorBeacon>(OnBeacon);
        PlanBeacon();
    }

    /// <summary>Two plain crystals stray from a line by about 0.1 ns in this time, which is the noise of a stamp.</summary>
    public static Duration LongestBeaconGap { get; } = Duration.FromMilliseconds(100);

    private TagWatch WatchOf(RadioAddress tag) => _tags.TryGetValue(tag, out var watch) ? watch : _tags[tag] = _startWatch(tag);

    /// <summary>Anchors hear the same blinks, so each speaks at a random time, and not when its list is full.</summary>
    private void PlanBeacon() => _radio.After(LongestBeaconGap * _radio.Random.Uniform(0.5, 1), () =>
    {
        var datasheet = _radio.Datasheet;
        var sent = _radio.Now + datasheet.LeadTime + datasheet.PreambleTime;
        var beacons = _untold.Count == 0 ? [[]] : _untold.Chunk(_mostPerBeacon);
        foreach (var blinks in beacons)
        {
            var beacon = new AnchorBeacon((float)_own.Metres.Value, (float)_own.Metres.Variance);
            _radio.SendAt(RadioAddress.Everyone, sent, beacon, MemoryMarshal.AsBytes(blinks.AsSpan()));
            sent += datasheet.AddressedAirtimeOf(datasheet.MostMessageBytes) * 1.2;
        }

        _untold.Clear();
        PlanBeacon();
    });

    private void OnBlink(Reception<Blink> blink)
    {
        var (arrived, watch) = (_stamper.Of(blink), WatchOf(blink.Sender));
        var variance = (arrived.Variance + arrived.LastingVariance) * SquaredSpeed;
        var heard = new HeardBlink(
            _register.Read(arrived.At), blink.Sender, blink.Message, (Half)Math.Sqrt(variance), watch.BidAt(blink.Snr));
        _untold.Add(heard);
        var place = new RangeObservation(_radio.SurveyedPosition!.Value, -_own.Metres.Value, variance + _own.Metres.Variance);
        watch.Add(heard, new BlinkArrival(_radio.Address, arrived.At, place));
    }

    private void OnBeacon(Reception<AnchorBeacon> beacon)
    {
        _clocks.TryAdd(beacon.Sender, new PeerClock(_radio.Datasheet));
        var clock = _clocks[beacon.Sender];
        clock.Add(beacon, _stamper.Of(beacon));
        if (_survey.LinkTo(beacon.Sender) is not var (position, flownMetres))
        {
            return;
        }

        // The measured flight has in it the delays, echoes and walls that make the beacons late, so they all drop out.
        foreach (var heard in MemoryMarshal.Cast<byte, HeardBlink>(beacon.Trailer.Span))
        {
            if (clock.ArrivalOf(heard.Arrived) is var (at, clockVariance))
            {
                var variance = Math.Pow((double)heard.Deviation, 2) + (clockVariance * SquaredSpeed)
                    + beacon.Message.DelayVariance;
                var place = new RangeObservation(position, -flownMetres - beacon.Message.Delay, variance);
                WatchOf(heard.Tag).Add(heard, new BlinkArrival(beacon.Sender, at, place));
            }
        }
    }
}
