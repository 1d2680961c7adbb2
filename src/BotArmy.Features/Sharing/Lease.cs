namespace BotArmy.Features.Sharing;

/// <summary>The sole right to update a key.</summary>
/// <param name="Current">What the key held when the lease began; null if it was not set.</param>
public sealed record Lease(string Key, Guid Owner, SharedEntry? Current)
{
    public static string Deadlock(string held, string wanted) =>
        $"The updates of the shared keys '{held}' and '{wanted}' would wait for each other for ever. "
        + "Update one after the other, or keep both values under one key.";
}
