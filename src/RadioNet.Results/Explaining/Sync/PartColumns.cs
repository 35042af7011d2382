using System.Globalization;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>Gives all parts in one unit, to four digits of the error, and leaves out the rare causes that are empty.</summary>
internal sealed class PartColumns
{
    private readonly double _scale;
    private readonly int _decimals;
    private readonly Cause[] _causes;

    public PartColumns(PathSplit split, double errorNs)
    {
        (Unit, _scale) = Math.Abs(errorNs) switch
        {
            >= 1e9 => ("s", 1e9),
            >= 1e6 => ("ms", 1e6),
            >= 1e3 => ("µs", 1e3),
            _ => ("ns", 1.0),
        };
        _decimals = (Math.Abs(errorNs) / _scale) switch { >= 100 => 1, >= 10 => 2, _ => 3 };
        _causes = Array.FindAll(
            Enum.GetValues<Cause>(),
            cause => cause is not (Cause.FrontEnds or Cause.OtherRoot) || split.Hops.Exists(hop => Shows(hop.Parts.Of(cause))));
    }

    public string Unit { get; }

    public IEnumerable<string> Columns => _causes.Select(CauseNames.Short);

    public bool Shows(double nanoseconds) => Math.Round(nanoseconds / _scale, _decimals) != 0;

    public string Written(double nanoseconds) =>
        Shows(nanoseconds) ? (nanoseconds / _scale).ToString($"F{_decimals}", CultureInfo.InvariantCulture) : "0";

    public string[] CellsOf(Parts parts) => [.. _causes.Select(cause => Written(parts.Of(cause))), Written(parts.Sum)];
}
