namespace BotArmy.Engine.Armies;

/// <summary>The armies of this session: those that run, and the latest that have ended.</summary>
public static class SessionArmies
{
    public const int MostFinished = 20;

    private static readonly List<BotArmyHandle> Handles = [];
    private static int lastId;
    private static bool forgottenFailure;

    /// <summary>Oldest first.</summary>
    public static IReadOnlyList<BotArmyHandle> All
    {
        get
        {
            lock (Handles)
            {
                return [.. Handles];
            }
        }
    }

    /// <summary>Whether any army of this session has ended without passing.</summary>
    public static bool AnyFailed => All.Any(HasFailed) || forgottenFailure;

    /// <summary>Takes an id, which replay commands need before the army starts.</summary>
    public static int NextId() => Interlocked.Increment(ref lastId);

    public static BotArmyHandle Add(BotArmyHandle handle)
    {
        lock (Handles)
        {
            foreach (var old in Handles.Where(old => old.Completion.IsCompleted).SkipLast(MostFinished).ToList())
            {
                forgottenFailure |= HasFailed(old);
                Handles.Remove(old);
            }

            Handles.Add(handle);
            return handle;
        }
    }

    private static bool HasFailed(BotArmyHandle handle) =>
        handle.Completion is { IsFaulted: true } or { IsCompletedSuccessfully: true, Result.Passed: false };
}
