using RadioNet.Analysis.Fits;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Model;

namespace RadioNet.Analysis.Tests.Fits;

internal static class Fragments
{
    /// <summary>
    /// The radios of a scenario that includes a fit's fragment, over a preset with noise and jitter of its own.
    /// </summary>
    public static List<RadioSettings> Radios(IFittedNoise fit, int count = 2)
    {
        using var folder = new ScratchFolder();
        using var text = new StringWriter();
        fit.WriteFragment(text);
        folder.Write("fit.yaml", text.ToString());
        var scenario = Scenario.Parse(
            $"include: fit.yaml\nradio: {{hardware: dw1000}}\nlayout: {{line: {{count: {count}, spacing: 1m}}}}",
            folder: folder.Root);
        return [.. scenario.Radios.Select(radio => radio.Settings)];
    }
}
