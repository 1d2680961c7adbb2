using System.Collections.Concurrent;
using BotArmy.Core.Text;

namespace BotArmy.Features.Walks;

/// <summary>The walks of one run. When the run ends, it says which of their edges no bot took.</summary>
internal sealed class RunWalks(IRun run) : IDisposable
{
    private static readonly RunLocal<RunWalks> Local = new(static run => new RunWalks(run));

    private readonly ConcurrentDictionary<WalkModel, (string Name, EdgeCoverage Coverage)> walks = new();

    public static EdgeCoverage CoverageOf(WalkNode walk, IRun run) => Local.Of(run).walks
        .GetOrAdd(walk.Model, static (model, walk) => (walk.Name, new EdgeCoverage(model)), walk).Coverage;

    public void Dispose()
    {
        // A search for a failure makes a run of each try, and none of them is meant to cover anything.
        if (run.Bots.Any(bot => bot.IsSteered))
        {
            return;
        }

        foreach (var (model, (name, coverage)) in walks)
        {
            if (coverage.Untaken is [_, ..] untaken)
            {
                run.Warn($"Edges never taken in '{name}', {untaken.Length} of {model.Edges.Count}: "
                    + $"{Listing.Of(untaken, model.Describe)}.");
            }
        }
    }
}
