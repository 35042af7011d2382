namespace RadioNet.Analysis.Exchanges;

/// <summary>One row of a log, with its stamps as spans in seconds. What the row does not give is NaN.</summary>
/// <param name="Line">Where it is in the file.</param>
/// <param name="Link">The link's name.</param>
/// <param name="PollSent">The poll's stamp at the initiator, in the log's unit.</param>
/// <param name="PollArrived">The poll's stamp at the responder.</param>
internal sealed record Exchange(int Line, string Link, decimal PollSent, decimal PollArrived)
{
    /// <summary>No two crystals differ by more.</summary>
    public const double WidestSkew = 2e-3;

    /// <summary>30 km.</summary>
    private const double LongestFlight = 1e-4;

    /// <summary>By the clock of the computer that logged it.</summary>
    public double LoggedSeconds { get; init; } = double.NaN;

    /// <summary>Ra: from the poll to the response, at the initiator.</summary>
    public double FirstRound { get; init; } = double.NaN;

    /// <summary>Db: the same at the responder.</summary>
    public double FirstReply { get; init; } = double.NaN;

    /// <summary>Rb: from the response to the final, at the responder.</summary>
    public double SecondRound { get; init; } = double.NaN;

    /// <summary>Da: the same at the initiator.</summary>
    public double SecondReply { get; init; } = double.NaN;

    public bool HasResponse => !double.IsNaN(FirstRound);

    public bool HasFinal => !double.IsNaN(SecondRound);

    /// <summary>Whether each round is as long as its reply, but for a flight and a skew.</summary>
    public bool IsPossible => Agree(FirstRound, FirstReply) && (!HasFinal || Agree(SecondRound, SecondReply));

    /// <summary>How much faster the responder's clock ran from the poll to the final.</summary>
    public double OwnSkew => (FirstReply + SecondRound - FirstRound - SecondReply) / (FirstRound + SecondReply);

    /// <summary>The time of flight, if the responder's clock is faster by a skew.</summary>
    /// <remarks>
    /// With <see cref="OwnSkew"/> this is the double-sided (Ra Rb - Da Db)/(Ra + Rb + Da + Db). With none it is the single-sided
    /// (Ra - Db)/2, which is short by skew × Db/2.
    /// </remarks>
    public double Flight(double skew) => (FirstRound - FirstReply + (skew * FirstRound)) / (2 + skew);

    private static bool Agree(double round, double reply) =>
        round > 0 && reply > 0 && Math.Abs(round - reply) <= (2 * LongestFlight) + (WidestSkew * reply);
}
