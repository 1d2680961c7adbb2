using BotArmy.Features.Sharing;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Sharing;

/// <summary>Removes shared values. A key that is not set is no error.</summary>
/// <example>
/// <code>Remove-BotSharedData Album, Invite*</code>
/// <para>Removes one key, and all that start with Invite.</para>
/// </example>
[Cmdlet(VerbsCommon.Remove, "BotSharedData")]
[OutputType(typeof(void))]
[Suspends]
public sealed class RemoveBotSharedDataCommand : StoreCommand
{
    /// <summary>Keys or wildcards. A key that is spelled exactly so wins over the wildcard.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(SharedKeyCompleter))]
    public string[] Key { get; set; } = [];

    private protected override void Use(BlockingStore store) =>
        ScriptWaits.Await(token => RemoveAsync(store.Inner, BlockingStore.Leased, token), StopToken);

    private async ValueTask RemoveAsync(ISharedStore store, string[] leased, CancellationToken token)
    {
        foreach (var key in Key)
        {
            var wasExact = await store.RemoveAsync(BlockingStore.NotIn(leased, key), token);
            foreach (var entry in wasExact ? [] : await MatchingAsync(store, key, token))
            {
                await store.RemoveAsync(BlockingStore.NotIn(leased, entry.Key), token);
            }
        }
    }
}
