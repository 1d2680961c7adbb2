using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Sharing;

/// <summary>A run's link to its part of the store.</summary>
internal sealed class RunSharing(Run run) : IDisposable
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(50);

    private readonly Dictionary<BtNode, string> names = [];
    private readonly CancellationTokenSource ended = new();
    private Task? reporting;

    public IRunStore Store { get; } = run.Plan.Shared.JoinRun();

    public static RunSharing Of(Run run) => run.Service(static run => new RunSharing(run));

    /// <summary>
    /// Names a node while the run is prepared. Every process prepares nodes in the same order, so the names agree.
    /// </summary>
    public void Enrol(BtNode node) => names.TryAdd(node, $"{node.Kind} #{names.Count}");

    public string NameOf(BtNode node) => names[node];

    /// <summary>Keeps the store told of how many bots remain, from now until the run ends.</summary>
    public void ReportHeadcount() => reporting ??= ReportAsync(ended.Token);

    public void Dispose()
    {
        ended.Cancel();
        ended.Dispose();
    }

    private async Task ReportAsync(CancellationToken token)
    {
        Headcount? reported = null;
        while (!token.IsCancellationRequested)
        {
            if (run.Headcount?.Invoke() is { } current && current != reported)
            {
                await Store.ReportAsync(current).ConfigureAwait(false);
                reported = current;
            }

            await run.Clock.UntilAsync(run.Clock.Now + ReportInterval, token).ConfigureAwait(false);
        }
    }
}
