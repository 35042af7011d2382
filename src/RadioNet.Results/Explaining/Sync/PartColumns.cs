using System.Globalization;
using RadioNet.Results.Report;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>Gives all parts in one unit, to four digits of the error, and leaves out the rare causes that are empty.</summary>
internal sealed class PartColumns
{
    private readonly int _decimals;
    private readonly Cause[] _causes;

    public PartColumns(PathSplit split, double errorNs)
    {
        Unit = UnitFor(errorNs);
        _decimals = Math.Abs(Unit.Of(errorNs)) switch { >= 100 => 1, >= 10 => 2, _ => 3 };
        _causes = Array.FindAll(
            Enum.GetValues<Cause>(),
            cause => !CauseNames.IsRare(cause) || Shows(split.Total.Of(cause))
                || split.Hops.Exists(hop => Shows(hop.Parts.Of(cause))));
    }

    public TimeUnit Unit { get; }

    public IEnumerable<string> Columns => _causes.Select(CauseNames.Short);

    public static TimeUnit UnitFor(double nanoseconds) => Math.Abs(nanoseconds) switch
    {
        >= 1e9 => new("s", 1e9),
        >= 1e6 => new("ms", 1e6),
        >= 1e3 => new("µs", 1e3),
        _ => new("ns", 1),
    };

    public bool Shows(double nanoseconds) => Math.Round(Unit.Of(nanoseconds), _decimals) != 0;

    public string Written(double nanoseconds) =>
        Shows(nanoseconds) ? Unit.Of(nanoseconds).ToString($"F{_decimals}", CultureInfo.InvariantCulture) : "0";

    public string[] CellsOf(Parts parts) => [.. _causes.Select(cause => Written(parts.Of(cause))), Written(parts.Sum)];
}
