using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>What a command's name means. If it is none of these kinds, nothing is known of it.</summary>
/// <param name="Name">The name that its aliases lead to.</param>
internal sealed record Callee(string Name)
{
    public static Callee Unknown { get; } = new("");

    public CodeUnit? Function { get; init; }

    public ImportedCommand? Import { get; init; }

    /// <summary>A cmdlet that every worker has.</summary>
    public bool IsCmdlet { get; init; }

    public WaitCommand? Wait { get; init; }

    public bool Is(string cmdlet) => IsCmdlet && Name.Is(cmdlet);

    public bool IsOneOf(IReadOnlySet<string> cmdlets) => IsCmdlet && cmdlets.Contains(Name);
}
