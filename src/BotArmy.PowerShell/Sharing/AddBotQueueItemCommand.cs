using BotArmy.Features.Sharing;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Sharing;

/// <summary>Adds an item to a named queue, for exactly one bot to take.</summary>
/// <remarks><para>The lowest priority leaves first, and equals leave in the order in which they came.</para></remarks>
/// <example>
/// <code>Add-BotQueueItem Invites @{ Album = 7 } -Priority 0.5</code>
/// <para>Adds one item.</para>
/// </example>
/// <example>
/// <code>1..100 | Add-BotQueueItem Jobs</code>
/// <para>Adds a hundred items.</para>
/// </example>
[Cmdlet(VerbsCommon.Add, "BotQueueItem")]
[OutputType(typeof(void))]
[Suspends]
public sealed class AddBotQueueItemCommand : StoreCommand
{
    /// <summary>The queue's name, in any case. It needs no creating.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string Queue { get; set; } = "";

    /// <summary>The item. An array given here is one item; a piped array is many.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object Item { get; set; } = null!;

    /// <summary>Any number, whole or fractional. The default is 0.</summary>
    [Parameter(Position = 2)]
    public double Priority { get; set; }

    private protected override void Use(BlockingStore store) => ScriptWaits.Await(
        token => store.Inner.EnqueueAsync(Queue, CurrentStore.Admit(Queue, Item), Priority, token), StopToken);
}
