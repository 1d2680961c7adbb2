using BotArmy.Cluster.Membership;

namespace BotArmy.Cluster.Parts;

/// <summary>An army's letters to one server. They go in order, until taken or the server is gone.</summary>
/// <param name="isWanted">Whether the server may still have a use for them.</param>
internal sealed class LetterQueue(Guid army, string server, Servers servers, Clock clock, Func<bool> isWanted)
{
    private const int LargestBatch = 1000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly List<(RemoteCall Letter, TaskCompletionSource Taken)> waiting = [];
    private long sent;

    public Task SendAsync(RemoteCall letter)
    {
        lock (waiting)
        {
            waiting.Add((letter, new(TaskCreationOptions.RunContinuationsAsynchronously)));
            _ = waiting.Count == 1 ? Task.Run(RunAsync) : null;
            return waiting[^1].Taken.Task;
        }
    }

    private async Task RunAsync()
    {
        for (var batch = Next(0); batch.Length > 0; batch = Next(batch.Length))
        {
            var bytes = WireFormat.Write(batch);
            while (!servers.IsGone(server) && isWanted() && !await TryAsync(bytes))
            {
                await clock.PauseAsync();
            }
        }
    }

    private async Task<bool> TryAsync(byte[] letters)
    {
        var call = Task.Run(() => servers[server].DeliverAsync(army, servers.Self.Id, sent + 1, letters));
        return await clock.EndsWithinAsync(call, Patience, default) && call.IsCompletedSuccessfully && await call;
    }

    private RemoteCall[] Next(int done)
    {
        lock (waiting)
        {
            waiting[..done].ForEach(each => each.Taken.SetResult());
            waiting.RemoveRange(0, done);
            sent += done;
            return [.. waiting.Take(LargestBatch).Select(each => each.Letter)];
        }
    }
}
