namespace BotArmy.Engine.Bots;

/// <summary>
/// The channels on which one bot runs the children of one New-BtParallel. They last as long as the bot, so that each
/// keeps its draws and its pace from pass to pass.
/// </summary>
public sealed class ParallelGroup
{
    private int next;
    private int busyLanes;
    private bool hasFailed;
    private StepFailure? failure;
    private Outcome? ending;

    public ParallelGroup(Channel parent)
    {
        Parent = parent;
        Channels = Array.ConvertAll(
            parent.Tree.Compiled[parent.Cursor.Index].Children,
            child => new Channel(parent.Bot, parent.Tree, child, this));
    }

    public Channel Parent { get; }

    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>A child has killed the bot, which cannot die again of another.</summary>
    public bool HasDied => ending?.Kind == BtOutcome.Error || Parent.Group?.HasDied == true;

    /// <summary>Whether the children start no further action. Those in progress are completed and counted.</summary>
    public bool IsOverAt(TimeSpan now) =>
        ending is not null || now >= Parent.Deadline || Parent.Group?.IsOverAt(now) == true;

    /// <summary>Call it on the parent's turn. The parent goes on handling the bot's mail.</summary>
    public async ValueTask<Outcome> RunAsync(int limit)
    {
        next = 0;
        busyLanes = Math.Min(limit, Channels.Count);
        hasFailed = false;
        failure = null;
        ending = null;
        var skipped = Parent.Cursor.Skipped;
        var lanes = Task.WhenAll([.. Enumerable.Range(0, busyLanes).Select(_ => RunLaneAsync(skipped))]);
        if (await Parent.WaitAsync(Clock.Never, Outcome.Succeed, () => busyLanes == 0) is
            { Kind: BtOutcome.Done or BtOutcome.Error } byMail)
        {
            End(byMail);
        }

        var longest = (await Parent.AwaitIOAsync(new ValueTask<TimeSpan[]>(lanes))).Append(skipped).Max();
        Parent.Cursor.Skipped = longest;
        Parent.Meter.Exclude(longest - skipped);
        Parent.Meter.Failure = failure is null ? null : failure with { Node = Parent.Cursor.Index };
        return ending ?? (hasFailed ? Outcome.Fail() : Outcome.Succeed);
    }

    /// <summary>Runs one child after another, while any is left.</summary>
    /// <returns>The waiting that -SkipWait has passed, by the lane's end.</returns>
    private async Task<TimeSpan> RunLaneAsync(TimeSpan skipped)
    {
        await Parent.TakeTurnAsync();
        try
        {
            while (next < Channels.Count && ending is null)
            {
                var channel = Channels[next++];
                channel.Cursor.Skipped = skipped;
                channel.LastFailure = null;
                channel.Meter.Begin(channel.Now);
                var outcome = await PassLoop.RunAsync(channel);
                skipped = channel.Cursor.Skipped;
                if (outcome.EndsBot)
                {
                    End(outcome);
                }
                else if (outcome.Kind == BtOutcome.Fail)
                {
                    hasFailed = true;
                    failure ??= channel.LastFailure;
                }
            }

            return skipped;
        }
        finally
        {
            busyLanes--;
            Parent.LeaveTurn();
            Parent.Wake();
        }
    }

    /// <summary>The first ending holds, but an error overrules any other. Its cause is already counted.</summary>
    private void End(Outcome outcome)
    {
        ending = ending is null || outcome.Kind == BtOutcome.Error ? outcome with { Cause = null } : ending;
        Parent.Bot.Wake();
    }
}
