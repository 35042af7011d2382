using System.Globalization;
using RadioNet.Protocols;
using RadioNet.Scenarios;

namespace RadioNet.Results.Explaining;

/// <summary>What would shrink a part of an error.</summary>
/// <param name="Advice">In words, without a full stop.</param>
/// <param name="Overrides">The same as arguments of <c>--set</c>. If there is none, the words name the keys.</param>
internal sealed record Remedy(string Advice, params string[] Overrides)
{
    public string Text => $"To shrink it, {Advice}"
        + (Overrides.Length == 0 ? "." : ":" + string.Concat(Overrides.Select(change => $" --set {ForShell(change)}")));

    /// <summary>The section that holds one radio's own keys.</summary>
    public static string SectionOf(Scenario scenario, RadioAddress radio) =>
        scenario.Radios[radio.Index].Id is var id && id.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')
            ? $"radios.{id}"
            : $"radios.\"{id}\"";

    public static string Written(double value, string unit) => value.ToString("0.##", CultureInfo.InvariantCulture) + unit;

    private static string ForShell(string change) => change.All(letter => char.IsLetterOrDigit(letter) || "._-=".Contains(letter))
        ? change
        : $"'{change.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
