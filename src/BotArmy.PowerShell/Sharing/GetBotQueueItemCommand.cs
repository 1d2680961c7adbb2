using BotArmy.Features.Sharing;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Sharing;

/// <summary>Shows the item that a queue would give next, and leaves it there. An empty queue gives nothing.</summary>
/// <example>
/// <code>@(Get-BotQueueItem Jobs -All).Count</code>
/// <para>Counts the jobs that no bot took.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "BotQueueItem")]
[OutputType(typeof(object))]
[Suspends]
public sealed class GetBotQueueItemCommand : StoreCommand
{
    /// <summary>The queue's name, in any case.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string Queue { get; set; } = "";

    /// <summary>Shows every item, in the order in which they would leave.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void Use(BlockingStore store)
    {
        var most = All ? int.MaxValue : 1;
        if (ScriptWaits.TryAwait(token => store.Inner.PeekAsync(Queue, most, token), out var items, StopToken))
        {
            foreach (var item in items)
            {
                WriteObject(CurrentStore.Issue(item.Value));
            }
        }
    }
}
