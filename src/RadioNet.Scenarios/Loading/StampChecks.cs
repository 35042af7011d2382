using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Model;

namespace RadioNet.Scenarios.Loading;

/// <summary>Refuses keys of a radio's timers and stamps that do not go together.</summary>
internal sealed class StampChecks(Scenario scenario, Reading reading)
{
    public void Run()
    {
        foreach (var (path, radio) in scenario.WrittenRadios)
        {
            CheckTimer(radio, path);
            CheckBias(radio, path);
        }
    }

    private void CheckTimer(RadioSettings radio, string path)
    {
        var timer = radio.Timer;
        reading.RequireIfGiven(
            timer.Rate is not { Hertz: var rate } || double.IsInteger(rate), $"{path}.timer.rate", "give whole hertz");
        reading.RequireIfGiven(
            timer.Fast is not { Hertz: var fast } || fast > timer.Rate?.Hertz,
            $"{path}.timer",
            "timer.fast counts between the ticks of timer.rate, which must be given and slower; or set timer.fast to null");
        reading.RequireIfGiven(
            timer.Bits is null || ((timer.Fast ?? timer.Rate) is { Hertz: var finest } && double.IsInteger(finest)),
            $"{path}.timer",
            "timer.bits counts the ticks of timer.fast or timer.rate, in whole hertz; give one, or set timer.bits to null");

        // The medium starts a frame without regard to the tick, so the wait for it must be short beside a MAC's own times.
        reading.RequireIfGiven(
            !timer.SendsOnTicks || (timer.Rate?.Hertz >= 1e6 && radio.Crystal is null),
            radio.Crystal is null ? $"{path}.timer" : $"{path}.crystal",
            "timer.sends_on_ticks needs a timer.rate of 1MHz or more, and no separate crystal");
    }

    private void CheckBias(RadioSettings radio, string path) => reading.RequireIfGiven(
        radio.Timestamp.Bias.All(curve => curve.Errors.Count >= 2 && curve.From != curve.To),
        $"{path}.timestamp.bias",
        "a curve needs two errors or more, and two different powers");
}
