using BotArmy.Features.Sharing;
using BotArmy.Scripting.Values;

namespace BotArmy.PowerShell.Sharing;

/// <summary>Gets a shared value, or lists the shared data.</summary>
/// <remarks>
/// <para>A key gives its value, or nothing if it is not set. A wildcard, or no key, gives entries with Key and Value.
/// The data is the same at the console, inside actions and after a run.</para>
/// </remarks>
/// <example>
/// <code>Get-BotSharedData Invite*</code>
/// <para>Lists the entries whose keys start with Invite.</para>
/// </example>
/// <example>
/// <code>$album = Get-BotSharedData Album -Initialize { (Invoke-BotRequest /albums -Method Post).Json.id }</code>
/// <para>In an action: one bot makes the album, and all get its id.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "BotSharedData", DefaultParameterSetName = "Read")]
[OutputType(typeof(object), typeof(DictionaryEntry))]
public sealed class GetBotSharedDataCommand : StoreCommand
{
    /// <summary>The key, in any case, or a wildcard. A key that is spelled exactly so wins over the wildcard.</summary>
    [Parameter(Position = 0, ParameterSetName = "Read")]
    [Parameter(Position = 0, ParameterSetName = "Initialize", Mandatory = true)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(SharedKeyCompleter))]
    public string? Key { get; set; }

    /// <summary>
    /// Makes the value if the key is not set. It runs for one caller while the others wait; if it throws, the next
    /// caller's block runs.
    /// </summary>
    [Parameter(ParameterSetName = "Initialize", Mandatory = true)]
    public ScriptBlock? Initialize { get; set; }

    private protected override void Use(BlockingStore store)
    {
        if (Initialize is not null)
        {
            WriteValue(store.GetOrInitialize(Key!, () => CurrentStore.Admit(Key!, ValueBlock.Create(Initialize))));
        }
        else if (Key is not null && store.Get(Key) is { } exact)
        {
            WriteValue(exact.Value);
        }
        else
        {
            foreach (var (key, value) in Matching(store, Key ?? "*"))
            {
                WriteObject(new DictionaryEntry(key, value));
            }
        }
    }
}
