using BotArmy.Engine.Armies;

namespace BotArmy.PowerShell.Armies;

/// <summary>The base of the cmdlets that act on armies which have been started.</summary>
public abstract class HandleCommand : BotCommand
{
    private readonly List<BotArmyHandle> chosen = [];

    /// <summary>The armies: handles, ids or names. Without it, those that are running, or else the latest.</summary>
    [Parameter(Position = 0, ValueFromPipeline = true)]
    [ArgumentCompleter(typeof(ArmyCompleter))]
    [ValidateNotNull]
    public object[]? Army { get; set; }

    /// <summary>The one army that is meant by a handle, an id or a name, or by none.</summary>
    internal static BotArmyHandle One(object? given) => Single(given is null ? RunningOrLatest() : [.. Find(given)]);

    private protected sealed override void Process() => chosen.AddRange((Army ?? []).SelectMany(Find));

    private protected sealed override void End() =>
        Act(this.IsBound(nameof(Army)) || MyInvocation.ExpectingInput ? [.. chosen.Distinct()] : ByDefault());

    private protected abstract void Act(IReadOnlyList<BotArmyHandle> armies);

    private protected virtual IReadOnlyList<BotArmyHandle> ByDefault() => RunningOrLatest();

    private protected static IReadOnlyList<BotArmyHandle> RunningOrLatest()
    {
        var all = SessionArmies.All;
        return all.Where(army => army.State != BotArmyState.Completed).ToList() is [_, ..] running
            ? running
            : [.. all.TakeLast(1)];
    }

    /// <summary>The one army that a cmdlet which can act on only one was given.</summary>
    private protected static BotArmyHandle Single(IReadOnlyList<BotArmyHandle> armies) => armies is [var only]
        ? only
        : throw new BotArmyException(
            armies.Count == 0 ? ErrorId.NotFound : ErrorId.InvalidArgument,
            armies.Count == 0
                ? "No army has been started. Start one with Start-BotArmy."
                : $"{armies.Count} armies are running. Say which with -Army; Get-BotArmy lists them.");

    private static IEnumerable<BotArmyHandle> Find(object given)
    {
        if (PSObject.AsPSObject(given).BaseObject is BotArmyHandle handle)
        {
            return [handle];
        }

        var text = given.ToString() ?? "";
        var pattern = new WildcardPattern(text, WildcardOptions.IgnoreCase);
        var found = SessionArmies.All
            .Where(army => $"{army.Id}" == text || army.Name == text || pattern.IsMatch(army.Name)).ToList();
        return found.Count > 0
            ? found
            : throw new BotArmyException(ErrorId.NotFound, $"No army has the id or name '{text}'. Get-BotArmy lists them.");
    }
}
