namespace BotArmy.Engine.Armies;

/// <summary>The armies of this session: those that run, and the latest that have ended.</summary>
public static class SessionArmies
{
    public const int MostFinished = 20;

    private static readonly List<BotArmyHandle> Handles = [];
    private static readonly List<FailedArmy> Forgotten = [];
    private static int lastId;

    /// <summary>Whether all stop when the process ends. Otherwise those on a cluster run on.</summary>
    public static bool EndWithProcess { get; set; }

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

    /// <summary>Every army of this session that has ended without passing, those that are no longer kept too.</summary>
    public static IReadOnlyList<FailedArmy> Failed
    {
        get
        {
            lock (Handles)
            {
                return [.. Forgotten, .. Handles.SelectMany(FailureOf)];
            }
        }
    }

    /// <summary>Takes an id, which replay commands need before the army starts.</summary>
    public static int NextId() => Interlocked.Increment(ref lastId);

    public static BotArmyHandle Add(BotArmyHandle handle)
    {
        lock (Handles)
        {
            foreach (var old in Handles.Where(old => old.Completion.IsCompleted).SkipLast(MostFinished).ToList())
            {
                Forgotten.AddRange(FailureOf(old));
                Handles.Remove(old);
            }

            Handles.Add(handle);
            return handle;
        }
    }

    private static FailedArmy[] FailureOf(BotArmyHandle handle) => handle.Completion switch
    {
        { Exception: { } fault } => [new(handle.Name, fault.GetBaseException().Message, handle.Army.Audience)],
        { IsCompletedSuccessfully: true, Result: { Passed: false } result } =>
            [new(handle.Name, string.Join(' ', result.Reasons), handle.Army.Audience)],
        _ => [],
    };
}
