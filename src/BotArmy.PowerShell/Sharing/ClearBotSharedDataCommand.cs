using BotArmy.Features.Sharing;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Sharing;

/// <summary>Removes all shared values, and empties all queues.</summary>
/// <remarks><para>Shared data outlasts a run, so clear it between runs that must not see each other's.</para></remarks>
/// <example>
/// <code>BeforeEach { Clear-BotSharedData }</code>
/// <para>Gives each Pester test an empty store.</para>
/// </example>
[Cmdlet(VerbsCommon.Clear, "BotSharedData")]
[OutputType(typeof(void))]
[Suspends]
public sealed class ClearBotSharedDataCommand : StoreCommand
{
    private protected override void Use(BlockingStore store) => ScriptWaits.Await(store.Inner.ClearAsync, StopToken);
}
