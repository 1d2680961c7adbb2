using BotArmy.Features.Sharing;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Sharing;

/// <summary>Takes the next item of a queue. An empty queue gives nothing.</summary>
/// <remarks><para>It does not wait. To wait for an item, use the leaf New-BtDequeue.</para></remarks>
/// <example>
/// <code>New-BtAction 'Take a job' { $Context.Job = Pop-BotQueueItem Jobs; $null -ne $Context.Job }</code>
/// <para>An action that fails when no job is left.</para>
/// </example>
[Cmdlet(VerbsCommon.Pop, "BotQueueItem")]
[OutputType(typeof(object))]
[Suspends]
public sealed class PopBotQueueItemCommand : StoreCommand
{
    /// <summary>The queue's name, in any case.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string Queue { get; set; } = "";

    private protected override void Use(BlockingStore store)
    {
        void PutBack(QueueItem? unwanted) =>
            _ = unwanted is null ? null : store.Inner.ReturnAsync(Queue, unwanted).AsTask();

        if (ScriptWaits.TryAwait(_ => store.Inner.TryDequeueAsync(Queue), out var item, StopToken, PutBack)
            && item is not null)
        {
            WriteObject(CurrentStore.Issue(item.Value));
        }
    }
}
