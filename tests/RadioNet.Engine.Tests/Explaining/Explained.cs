using System.Text.Json.Nodes;
using RadioNet.Results;
using RadioNet.Results.Explaining;
using RadioNet.Results.Explaining.Sync;
using RadioNet.Scenarios;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Explaining;

/// <summary>One radio's error at one probe, and its split.</summary>
internal sealed record Probed(double Seconds, int Radio, double ErrorNs, PathSplit Split);

/// <summary>A run with its findings, and with every sync error after the warm-up split.</summary>
internal sealed record Explained(RunSummary Summary, Inquiry Inquiry, List<Probed> Probes, List<Episode> Episodes)
{
    public Findings Findings { get; } = new(Inquiry);

    public Cause Cause => Findings.Split.Largest;

    public string Blamed => Inquiry.Context.IdOf(Findings.Split.Behind(Cause).Correction.Radio);

    public static async Task<Explained> RunAsync(Scenario scenario, Question question = default, int threads = 1, int nodes = 1)
    {
        Reader reader = null;
        var options = new RunOptions
        {
            Engine = new LocalEngine(threads, nodes),
            Sections = [context => reader = new Reader(new Inquiry(context, question))],
        };
        var summary = await Simulation.RunAsync(scenario, options, CancellationToken.None);
        return new Explained(summary, reader.Inquiry, reader.Probes, reader.Episodes);
    }

    private sealed class Reader(Inquiry inquiry) : IResultSection
    {
        public Inquiry Inquiry => inquiry;

        public List<Probed> Probes { get; } = [];

        public List<Episode> Episodes { get; } = [];

        public void Add(ScoredEpoch scored)
        {
            inquiry.Add(scored);
            Episodes.AddRange(scored.Epoch.Episodes.SelectMany(page => page));
            var site = inquiry.Context.Site;
            foreach (var radio in site.IsScored(scored.Sync.Time) ? site.Radios : [])
            {
                if (scored.Sync.Radios[radio.Index].HasError && inquiry.MomentOf(scored, radio) is { Latest: not null } moment)
                {
                    var split = new PathSplit(site, moment.Latest, moment.Reference);
                    Probes.Add(new Probed(moment.Time.Seconds, radio.Index, moment.ErrorNs, split));
                }
            }
        }

        public void Finish(JsonObject summary)
        {
        }
    }
}
