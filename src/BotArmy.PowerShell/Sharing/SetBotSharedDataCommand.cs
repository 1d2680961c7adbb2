using BotArmy.Features.Sharing;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Sharing;

/// <summary>Sets a shared value, which every bot and the console can read.</summary>
/// <remarks><para>To change a value that other bots change too, use Update-BotSharedData.</para></remarks>
/// <example>
/// <code>Set-BotSharedData Go $true</code>
/// <para>Releases the bots that wait in New-BtWaitFor -Key Go.</para>
/// </example>
[Cmdlet(VerbsCommon.Set, "BotSharedData")]
[OutputType(typeof(void))]
[Suspends]
public sealed class SetBotSharedDataCommand : StoreCommand
{
    /// <summary>The key, in any case.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(SharedKeyCompleter))]
    public string Key { get; set; } = "";

    /// <summary>The value. It may be $null.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    [AllowNull]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object? Value { get; set; }

    private protected override void Use(BlockingStore store) => ScriptWaits.Await(
        token => store.Inner.SetAsync(
            BlockingStore.NotIn(BlockingStore.Leased, Key), CurrentStore.Admit(Key, Value), token),
        StopToken);
}
