using BotArmy.Cluster.Grains;

namespace BotArmy.Cluster.Sharing;

/// <summary>
/// The rows of one feed that a server holds. It asks for about a second's worth before they are used up, and returns
/// what its bots leave lying.
/// </summary>
/// <param name="send">Sends a change to the feed's grain.</param>
internal sealed class FeedBlocks(SharedLink link, GrainQueue queue, Func<Change, Task<CallResult?>> send, int rows)
{
    private const int LargestBlock = 100_000;

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly LinkedList<RowBlock> stock = [];
    private readonly Queue<(TaskCompletionSource<long> Row, TimeSpan Since)> waiting = [];
    private long left;
    private int blocksHeld;
    private int takenSinceGlance;

    // Rows taken in about the last second.
    private double rate;
    private bool isAsking;

    public ValueTask<long> TakeAsync()
    {
        lock (gate)
        {
            takenSinceGlance++;
            var row =
                left > 0 ? null : new TaskCompletionSource<long>(TaskCreationOptions.RunContinuationsAsynchronously);
            if (row is not null)
            {
                waiting.Enqueue((row, link.Clock.Now));
            }

            var taken = row is null ? new ValueTask<long>(Pop()) : new(row.Task);
            AskIfLow();
            return taken;
        }
    }

    private long Pop()
    {
        var (first, count) = stock.First!.Value;
        stock.First.Value = new(first + 1, count - 1);
        if (count == 1)
        {
            stock.RemoveFirst();
        }

        left--;
        return first;
    }

    private void AskIfLow()
    {
        var wanted = (int)Math.Min(waiting.Count + rate + takenSinceGlance - 1, LargestBlock);
        if (!isAsking && (waiting.Count > 0 || left < wanted / 2))
        {
            isAsking = true;
            _ = Task.Run(() => AskAsync(Math.Max(wanted, 1)));
        }
    }

    private async Task AskAsync(int wanted)
    {
        try
        {
            var block = (await send(new Change.TakeRows(wanted, rows)))!;
            lock (gate)
            {
                stock.AddLast(new RowBlock(block.Number, block.Count));
                left += block.Count;
                while (left > 0 && waiting.TryDequeue(out var bot))
                {
                    link.CountWait(bot.Since);
                    bot.Row.SetResult(Pop());
                }

                _ = blocksHeld++ == 0 ? Task.Run(TendAsync) : null;
                isAsking = false;
                if (waiting.Count > 0)
                {
                    AskIfLow();
                }
            }
        }
        catch (BotArmyException fault)
        {
            lock (gate)
            {
                isAsking = false;
                while (waiting.TryDequeue(out var bot))
                {
                    link.CountWait(bot.Since);
                    bot.Row.SetException(fault);
                }
            }
        }
    }

    /// <summary>Runs while the server holds blocks. At the feed's end, others wait to hear that it is done.</summary>
    private async Task TendAsync()
    {
        queue.Hold(1);
        Change.ReturnRows? done = null;
        while (done is null)
        {
            await Task.Delay(Glance, link.Clock.Time);
            lock (gate)
            {
                rate = (rate * 0.9) + takenSinceGlance;
                if (left == 0 || rate < 1 || (takenSinceGlance == 0 && left > rate))
                {
                    done = new([.. stock], blocksHeld);
                    stock.Clear();
                    left = blocksHeld = 0;
                }

                takenSinceGlance = 0;
            }
        }

        queue.Hold(-1);
        await ((Task)send(done)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
