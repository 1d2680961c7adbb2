namespace BotArmy.Features.Sharing;

/// <summary>The sole right to update a key.</summary>
/// <param name="Current">What the key held when the lease began; null if it was not set.</param>
public sealed record Lease(string Key, Guid Owner, SharedEntry? Current);
