using System.Diagnostics.CodeAnalysis;

namespace BotArmy.Engine.Bots;

/// <summary>
/// A bot's background channels, and the turn that all its channels share. A channel holds the turn except while it
/// waits or does I/O, so one thing at a time still happens to the bot and its context.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore's wait handle is never made.")]
public sealed class Background
{
    // The channel that starts the first background subtree holds the turn.
    private readonly SemaphoreSlim turn = new(0, 1);
    private volatile (int Root, Channel Channel, Task Running)[] channels = [];

    /// <summary>
    /// Loops the subtree at a node of the starter's tree until the bot ends, unless that is already going on.
    /// </summary>
    public static void Start(Channel starter, int root)
    {
        var background = starter.Bot.Background ??= new Background();
        foreach (var running in background.channels)
        {
            if (running.Root == root && running.Channel.Tree == starter.Tree)
            {
                return;
            }
        }

        var channel = new Channel(starter.Bot, starter.Tree, root);
        background.channels = [.. background.channels, (root, channel, background.LoopAsync(channel))];
    }

    public void LeaveTurn() => turn.Release();

    public Task TakeTurnAsync() => turn.WaitAsync();

    public void Wake() => Array.ForEach(channels, entry => entry.Channel.Wake());

    public void Cancel() => Array.ForEach(channels, entry => entry.Channel.Cancel());

    /// <summary>Ends every background channel. The caller holds the turn, before and after.</summary>
    public async Task EndAsync()
    {
        Cancel();
        LeaveTurn();
        await Task.WhenAll(channels.Select(entry => entry.Running));
        await TakeTurnAsync();
        channels = [];
    }

    private async Task LoopAsync(Channel channel)
    {
        await TakeTurnAsync();
        try
        {
            var outcome = await PassLoop.RunAsync(channel);
            if (outcome.Kind != BtOutcome.Interrupted)
            {
                channel.Bot.Post(new Ending(outcome));
            }
        }
        catch (Exception fault)
        {
            channel.Bot.Post(new Ending(channel.CountError("Background", Outcome.Error(fault.Message))));
        }
        finally
        {
            channel.Dispose();
            LeaveTurn();
        }
    }

    /// <summary>Tells the main channel that a background one has ended the bot. Its error is already counted.</summary>
    private sealed class Ending(Outcome outcome) : Mail
    {
        public override string Name => "Background";

        public override bool IsUrgent => true;

        public override ValueTask<Outcome> HandleAsync(IChannel channel) => new(outcome with { Cause = null });
    }
}
