using BotArmy.Features.Sharing;

namespace BotArmy.PowerShell.Sharing;

/// <summary>Removes shared values. A key that is not set is no error.</summary>
/// <example>
/// <code>Remove-BotSharedData Album, Invite*</code>
/// <para>Removes one key, and all that start with Invite.</para>
/// </example>
[Cmdlet(VerbsCommon.Remove, "BotSharedData")]
[OutputType(typeof(void))]
public sealed class RemoveBotSharedDataCommand : StoreCommand
{
    /// <summary>Keys or wildcards. A key that is spelled exactly so wins over the wildcard.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(SharedKeyCompleter))]
    public string[] Key { get; set; } = [];

    private protected override void Use(BlockingStore store)
    {
        foreach (var key in Key)
        {
            foreach (var entry in store.Remove(key) ? [] : Matching(store, key))
            {
                store.Remove(entry.Key);
            }
        }
    }
}
