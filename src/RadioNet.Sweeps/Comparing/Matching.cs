namespace RadioNet.Sweeps.Comparing;

/// <summary>One case of each side, which agree in the keys that they vary.</summary>
/// <param name="Values">For each of <see cref="Matching.Keys"/>.</param>
/// <param name="Cases">In the order of the sides.</param>
internal sealed record Match(IReadOnlyList<string> Values, IReadOnlyList<Case> Cases);

/// <summary>Finds the cases of some sides that belong together.</summary>
/// <remarks>
/// A key that has one value in each sweep is a setting that is being compared, and is not matched. A sweep that does not vary a
/// key is set beside every value of those that do.
/// </remarks>
internal sealed class Matching
{
    private readonly Dictionary<(string Key, string Value), string> _spellings = [];

    public Matching(IReadOnlyList<Side> sides)
    {
        List<string> keys =
            [.. sides.SelectMany(side => (side.Varied ?? []).Where(key => side.ValuesOf(key).Count > 1)).Distinct()];
        var lists = keys.ConvertAll(key =>
            Respell(new Variation(key, [.. sides.SelectMany(side => side.ValuesOf(key)).Distinct()]), sides));
        List<Match> matches = [new(new string[keys.Count], [])];
        var known = new HashSet<string>();
        foreach (var side in sides)
        {
            var shared = keys.FindAll(key => known.Contains(key) && side.Varied!.Contains(key));
            var cases = side.Cases.ToLookup(each => JournalLines.Joined(shared.Select(key => SpellingIn(each, key)!)));
            matches =
            [
                .. from match in matches
                   from next in cases[JournalLines.Joined(shared.Select(key => match.Values[keys.IndexOf(key)]))]
                   let values = keys.Select((key, index) => SpellingIn(next, key) ?? match.Values[index])
                   select new Match([.. values], [.. match.Cases, next]),
            ];
            known.UnionWith(side.Varied ?? []);
        }

        // A journal is in the order in which its runs happened to finish.
        IEnumerable<Match> ordered = matches;
        for (var index = keys.Count - 1; index >= 0; index--)
        {
            var (place, list) = (index, lists[index]);
            ordered = ordered.OrderBy(match => list.IndexOf(match.Values[place]));
        }

        Matches = [.. ordered];
        Keys = [.. keys.Select((key, index) =>
            new Variation(key, [.. lists[index].Intersect(Matches.Select(match => match.Values[index]))]))];
    }

    /// <summary>The keys that tell the matches apart, with the values that those have.</summary>
    public IReadOnlyList<Variation> Keys { get; }

    public IReadOnlyList<Match> Matches { get; }

    private string? SpellingIn(Case each, string key) =>
        each.Values.TryGetValue(key, out var value) ? _spellings[(key, value)] : null;

    // 1s and 1000ms are one value. Numbers are put in order of size, and names in that of the alphabet.
    private List<string> Respell(Variation variation, IReadOnlyList<Side> sides)
    {
        var quantity = VariedQuantity.Of(variation);
        double NumberOf(string value) => quantity?.InColumn(value) ?? ChartKey.Plain(value);

        // Values that one sweep tells apart, such as the ids 1.1 and 1.10, only look like one number.
        var twofold = sides.SelectMany(side => side.ValuesOf(variation.Key).CountBy(NumberOf))
            .Where(count => count.Value > 1).Select(count => count.Key).ToHashSet();
        var groups = variation.Values
            .GroupBy(value => NumberOf(value) is var number && double.IsFinite(number)
                ? (Number: number, Name: twofold.Contains(number) ? value : "")
                : (Number: double.PositiveInfinity, Name: value))
            .OrderBy(group => group.Key.Number).ThenBy(group => group.Key.Name, StringComparer.Ordinal).ToList();
        foreach (var group in groups)
        {
            group.ToList().ForEach(value => _spellings[(variation.Key, value)] = group.First());
        }

        return groups.ConvertAll(group => group.First());
    }
}
