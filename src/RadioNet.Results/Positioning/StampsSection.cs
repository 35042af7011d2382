using System.Globalization;
using System.Text.Json.Nodes;
using RadioNet.Protocols.Ranging;
using RadioNet.Results.Files;
using RadioNet.World.Observations;

namespace RadioNet.Results.Positioning;

/// <summary>stamps.csv, which is laid out like a log from a bench.</summary>
internal sealed class StampsSection : IResultSection
{
    private static readonly string[] Stamps = ["poll_tx", "poll_rx", "resp_tx", "resp_rx", "final_tx", "final_rx"];

    private readonly RunContext _context;
    private readonly CsvFile? _table;
    private readonly int _columns;

    public StampsSection(RunContext context)
    {
        _context = context;
        _columns = context.Site.Scenario.Ranging?.Method is null or RangingMethod.DoubleSided ? Stamps.Length : Stamps.Length - 2;
        _table = context.StreamedTable("stamps.csv", $"time_s,link,initiator,responder,{string.Join(',', Stamps[.._columns])}");
    }

    public void Add(ScoredEpoch scored)
    {
        if (_table is null)
        {
            return;
        }

        foreach (var exchange in scored.Epoch.Observations.OfType<StampsReading>())
        {
            var (initiator, responder) = (_context.IdOf(exchange.Radio), _context.IdOf(exchange.Responder));
            _table.Number(exchange.Time.Seconds, decimals: 9).Text($"{initiator}>{responder}").Text(initiator).Text(responder);
            for (var column = 0; column < _columns; column++)
            {
                // A double would round them.
                var ticks = exchange.Ticks;
                _table.Text(column < ticks.Length ? ticks[column].ToString(CultureInfo.InvariantCulture) : null);
            }

            _table.EndRow();
        }
    }

    public void Finish(JsonObject summary)
    {
    }
}
