using BotArmy.Features.Sharing;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;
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
[Suspends]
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
            GetOrInitialize(store, () => CurrentStore.Admit(Key!, ValueBlock.Create(Initialize)));
        }
        else if (ScriptWaits.TryAwait(token => ReadAsync(store.Inner, token), out var found, StopToken))
        {
            if (found.Exact is { } exact)
            {
                WriteValue(exact.Value);
            }

            foreach (var (key, value) in found.Matches)
            {
                WriteObject(new DictionaryEntry(key, value));
            }
        }
    }

    private async ValueTask<(SharedEntry? Exact, IReadOnlyList<SharedEntry> Matches)> ReadAsync(
        ISharedStore store, CancellationToken token) => Key is not null && await store.GetAsync(Key, token) is { } exact
        ? (exact, [])
        : (null, await MatchingAsync(store, Key ?? "*", token));

    private void GetOrInitialize(BlockingStore store, Func<object?> create)
    {
        if (BlockingStore.Leased.Length > 0)
        {
            WriteValue(store.GetOrInitialize(Key!, create));
        }
        else if (ScriptWaits.TryAwait(token => AwaitMakerAsync(store.Inner, token), out var found, StopToken))
        {
            WriteValue(found switch
            {
                { Made: { } made } => made.Value,
                { Lease: { } lease } => store.Initialize(lease, create),
                _ => store.GetOrInitialize(Key!, create),
            });
        }
    }

    /// <summary>
    /// Waits for another caller's block. The lease is kept only if no wait was needed: a script that held it while it
    /// waited for a worker could wait for ever, behind scripts that block on the key.
    /// </summary>
    private async ValueTask<(SharedEntry? Made, Lease? Lease)> AwaitMakerAsync(
        ISharedStore store, CancellationToken token)
    {
        var reading = store.GetAsync(Key!, token);
        var hasWaited = !reading.IsCompleted;
        if (await reading is { } known)
        {
            return (known, null);
        }

        var leasing = store.LeaseAsync(Key!, Guid.NewGuid(), token);
        hasWaited |= !leasing.IsCompleted;
        var lease = await leasing;
        if (!hasWaited && lease.Current is null)
        {
            return (null, lease);
        }

        await store.ReleaseAsync(lease);
        return (lease.Current, null);
    }
}
