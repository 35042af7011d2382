using RadioNet.Protocols;
using RadioNet.Scenarios.Links;

namespace RadioNet.World.SharedMedium;

/// <summary>
/// Files an airing with its own radio and with every station that it reaches over a measured link. Two airings can disturb each
/// other only at a station that has both.
/// </summary>
internal sealed class AiringsByLink(Site site, LinkGains links, RadioMap<Station> stations) : IAirings
{
    private readonly RadioMap<List<Airing>> _atStations = new(site.Count);
    private readonly RadioMap<List<Airing>[]> _filesOfSenders = new(site.Count);
    private readonly HashSet<Airing> _met = [];

    public void Add(Airing airing, List<Airing> near)
    {
        _met.Clear();
        foreach (var file in FilesOf(airing.Radio))
        {
            foreach (var other in file)
            {
                if (_met.Add(other))
                {
                    near.Add(other);
                }
            }

            file.Add(airing);
        }
    }

    public void Remove(Airing airing)
    {
        foreach (var file in FilesOf(airing.Radio))
        {
            file.Remove(airing);
        }
    }

    public void SortOverlaps(Airing airing) => airing.Overlaps?.Sort((one, other) => one.Onset.CompareTo(other.Onset));

    private List<Airing>[] FilesOf(RadioAddress sender) => _filesOfSenders.SlotOf(sender) ??= FindFiles(sender);

    private List<Airing>[] FindFiles(RadioAddress sender) =>
    [
        .. links.ReceiversOf(sender).ToArray().Select(index => new RadioAddress(index))
            .Where(radio => site.Budget.MayReach(sender, radio)).Append(sender)
            .Where(radio => stations[radio] is not null).Select(radio => _atStations.SlotOf(radio) ??= []),
    ];
}
