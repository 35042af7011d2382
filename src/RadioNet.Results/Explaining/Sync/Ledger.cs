namespace RadioNet.Results.Explaining.Sync;

/// <summary>A straight line against true time, such as network time less a counter, as one line for each strand.</summary>
internal struct Ledger
{
    /// <summary>In nanoseconds, at the instant that the ledger is stated for.</summary>
    public Strands Offsets;

    /// <summary>In nanoseconds a second.</summary>
    public Strands Rates;

    /// <summary>The same lines, stated for a later instant.</summary>
    public readonly Ledger After(double seconds)
    {
        var later = this;
        later.Offsets.Add(Rates, seconds);
        return later;
    }

    public void Add(in Ledger other)
    {
        Offsets.Add(other.Offsets);
        Rates.Add(other.Rates);
    }

    /// <summary>Makes the lines add up to a given one, and books the difference to one strand.</summary>
    public void Balance(double offset, double rate, Strand rest)
    {
        Offsets.Add(rest, offset - Offsets.Sum);
        Rates.Add(rest, rate - Rates.Sum);
    }
}
