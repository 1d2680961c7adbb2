using System.Diagnostics.CodeAnalysis;

namespace BotArmy.Engine.Bots;

/// <summary>
/// A bot's channels other than the main one, and the turn that they all share. A channel holds the turn except while
/// it waits or does I/O, so one thing at a time still happens to the bot and its context.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore's wait handle is never made.")]
public sealed class Background
{
    // The channel that starts the first other one holds the turn.
    private readonly SemaphoreSlim turn = new(0, 1);
    private readonly Dictionary<(RunTree Tree, int Root), Task> loops = [];
    private readonly Dictionary<(RunTree Tree, int Node), ParallelGroup> groups = [];
    private volatile Channel[] channels = [];

    /// <summary>
    /// Loops the subtree at a node of the starter's tree until the bot ends, unless that is already going on.
    /// </summary>
    public static void Start(Channel starter, int root)
    {
        var background = starter.Bot.Background ??= new Background();
        if (!background.loops.ContainsKey((starter.Tree, root)))
        {
            var channel = new Channel(starter.Bot, starter.Tree, root);
            background.channels = [.. background.channels, channel];
            background.loops[(starter.Tree, root)] = background.LoopAsync(channel);
        }
    }

    /// <summary>The channels for the children of the node that the parent is at.</summary>
    public static ParallelGroup GroupAt(Channel parent)
    {
        var background = parent.Bot.Background ??= new Background();
        if (!background.groups.TryGetValue((parent.Tree, parent.Cursor.Index), out var group))
        {
            background.groups[(parent.Tree, parent.Cursor.Index)] = group = new ParallelGroup(parent);
            background.channels = [.. background.channels, .. group.Channels];
        }

        return group;
    }

    public void LeaveTurn() => turn.Release();

    public Task TakeTurnAsync() => turn.WaitAsync();

    public void Wake() => Array.ForEach(channels, channel => channel.Wake());

    public void Cancel() => Array.ForEach(channels, channel => channel.Cancel());

    /// <summary>Ends every background channel. The caller holds the turn, before and after.</summary>
    public async Task EndAsync()
    {
        Cancel();
        var ended = Task.WhenAll(loops.Values);
        LeaveTurn();
        await ended;
        await TakeTurnAsync();
        Array.ForEach(channels, channel => channel.Dispose());
        channels = [];
        loops.Clear();
        groups.Clear();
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
