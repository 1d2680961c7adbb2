using BotArmy.Scripting.Values;

namespace BotArmy.PowerShell.Hierarchies;

/// <summary>Draws a hierarchy in the console.</summary>
/// <remarks>
/// <para>It writes one line for each node, with the node's name or else its id.</para>
/// </remarks>
/// <example>
/// <code>New-BotHierarchy @{ Name = 'Shop'; Children = 'Books', 'Music' } | Show-BotHierarchy</code>
/// <para>Draws a root and its two children.</para>
/// </example>
[Cmdlet(VerbsCommon.Show, "BotHierarchy")]
[OutputType(typeof(string))]
public sealed class ShowBotHierarchyCommand : HierarchyCommand
{
    /// <summary>Gives the text for the node in $_.</summary>
    [Parameter(Position = 1)]
    public ScriptBlock? Label { get; set; }

    private protected override void Process() => WriteObject(
        Hierarchy.Draw(Callbacks.From<HierarchyNode, object?>(Label)), enumerateCollection: true);
}
