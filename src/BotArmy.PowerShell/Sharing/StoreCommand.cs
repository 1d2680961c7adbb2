using BotArmy.Features.Sharing;

namespace BotArmy.PowerShell.Sharing;

/// <summary>The base of the cmdlets that use shared data, at the console or inside an action.</summary>
public abstract class StoreCommand : BotCommand
{
    private protected sealed override void Process()
    {
        try
        {
            Use(CurrentStore.Open(StopToken));
        }
        catch (OperationCanceledException)
        {
            // No script can catch this one, so a stopped script does not go on as if it had a value.
            throw new PipelineStoppedException();
        }
    }

    private protected abstract void Use(BlockingStore store);

    /// <summary>
    /// Writes an array item by item, as commands do. Any other collection stays the object that it is.
    /// </summary>
    private protected void WriteValue(object? value) => WriteObject(
        CurrentStore.Issue(value),
        enumerateCollection: ((value as PSObject)?.BaseObject ?? value) is Array and not byte[]);

    /// <summary>The entries whose keys match; none if the text has no wildcards, or is no valid pattern.</summary>
    private protected static async ValueTask<IReadOnlyList<SharedEntry>> MatchingAsync(
        ISharedStore store, string text, CancellationToken token)
    {
        try
        {
            var pattern = WildcardPattern.Get(text, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant);
            var entries = WildcardPattern.ContainsWildcardCharacters(text) ? await store.ListAsync(token) : [];
            return
            [
                .. entries.Where(entry => pattern.IsMatch(entry.Key))
                    .OrderBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase),
            ];
        }
        catch (WildcardPatternException)
        {
            return [];
        }
    }
}
