namespace BotArmy.Features.Sharing;

/// <summary>A run's link to its part of the store.</summary>
internal sealed class RunSharing(IRun run, ISharedStore shared) : IRunValues, IDisposable
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(50);

    private static readonly RunLocal<RunSharing> Local =
        new(static run => new(run, run.Plan.Feature<SharingOptions>()?.Store ?? new LocalStore()));

    private readonly Dictionary<BtNode, string> names = [];
    private readonly CancellationTokenSource ended = new();
    private Task? reporting;

    public ISharedStore Shared => shared;

    public IRunStore Store { get; } = shared.JoinRun();

    public IDictionary Table => BotSharedData.Instance;

    public static RunSharing Of(IRun run) => Local.Of(run);

    public bool TryRead(string key, out object? value) => Shared.TryRead(key, out value);

    /// <summary>
    /// Names a node while the run is prepared. Every process prepares nodes in the same order, so the names agree.
    /// </summary>
    public void Register(BtNode node) => names.TryAdd(node, $"{node.Kind} #{names.Count}");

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
            if (run.Headcount is { } current && current != reported)
            {
                await Store.ReportAsync(current).ConfigureAwait(false);
                reported = current;
            }

            await run.Clock.UntilAsync(run.Clock.Now + ReportInterval, token).ConfigureAwait(false);
        }
    }
}
