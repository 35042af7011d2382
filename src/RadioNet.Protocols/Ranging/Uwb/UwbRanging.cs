using RadioNet.Core;
using RadioNet.Protocols.Localization;
using RadioNet.Protocols.Localization.Blinks;
using RadioNet.Signal.FirstPath;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>Gives each UWB radio its parts in ranging, calibration and TDOA.</summary>
/// <param name="settings">The scenario's.</param>
/// <param name="localization">Null if the radios only range.</param>
/// <param name="plugIn">Makes a user's own first-path estimator, if the settings name one.</param>
/// <param name="ownsRadio">Whether nothing else runs on the radios, so that tags may sleep.</param>
internal sealed class UwbRanging(
    RangingSettings settings, LocalizationSettings? localization, Func<Frequency, IFirstPathEstimator>? plugIn, bool ownsRadio)
    : IProtocol
{
    private bool Calibrates => settings.Calibrate == true;

    private bool IsTdoa => localization?.Method == LocalizationMethod.Tdoa;

    public static ExchangeTiming TimingOf(Datasheet datasheet, LocalizationSettings? localization) =>
        new(datasheet, carriesWhereabouts: localization?.IsCooperative == true);

    public void Start(IRadio radio)
    {
        var isAnchor = radio.SurveyedPosition is not null;

        // Nobody ranges to a tag.
        var isTag = !isAnchor && localization?.Method is LocalizationMethod.Multilateration or LocalizationMethod.Tdoa;
        var wait = (Calibrates || IsTdoa) && !radio.StartedLate ? AnchorSurvey.SettlingTime : Duration.Zero;
        var timing = TimingOf(radio.Datasheet, localization);
        if (isTag && ownsRadio)
        {
            radio.Sleep();
        }

        if (isTag && IsTdoa)
        {
            new BlinkingTag(radio, settings.Interval).StartAfter(wait);
            return;
        }

        var user = isAnchor ? Locators.AnchorAt(radio.SurveyedPosition!.Value)
            : localization is null ? null
            : new Locators(localization).AboveRanging(radio, settings);
        var stamper = new Stamper(radio.Datasheet, settings.Estimator ?? Stamper.LeadingEdge, plugIn);
        var discovery = new Discovery(radio, timing, user, isResponder: !isTag);
        var own = new OwnDelay(radio, settings);
        if (!isTag)
        {
            radio.Listen<Poll>(new Responder(radio, timing, stamper, own, user).OnPoll);
        }

        if (isAnchor && (Calibrates || IsTdoa))
        {
            // Whatever the tags do, anchors range double-sided and as fast as they can.
            var initiator = new Initiator(radio, new RangingSettings(), timing, stamper);
            var survey = new AnchorSurvey(radio, discovery, timing, initiator, Calibrates ? own : null);
            if (IsTdoa)
            {
                _ = new TdoaAnchor(radio, localization!, settings.Interval, stamper, survey, own);
            }
        }
        else if (settings.Initiators?.Contains(radio.Address) ?? !isAnchor)
        {
            var initiator = new Initiator(radio, settings, timing, stamper);
            initiator.Exchanged += radio.Report;
            new RangingRounds(radio, settings, discovery, timing, initiator, own)
            {
                User = user,
                Calibration = Calibrates ? new TagCalibration(radio, localization!.Space, own) : null,
                Calls = isTag,
            }.StartAfter(wait);
        }
    }
}
