using System.Management.Automation.Runspaces;
using System.Reflection;
using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Runspaces;

namespace BotArmy.Scripting.Capturing;

/// <summary>
/// Finds a mock that a script would meet in its own session. A mock is an alias there, which a worker does not have, so
/// the real command would run.
/// </summary>
internal sealed class PesterMocks
{
    private readonly HashSet<(object State, string Name)> seen = [];

    public static bool IsMock(AliasInfo alias) => alias.Definition.StartsWith("PesterMock_", StringComparison.Ordinal);

    public static string Refusal(string name, PSModuleInfo? module = null) =>
        $"'{name}' is mocked{(module is null ? "" : $" in the module {module.Name}")}, and Pester's mocks do not reach "
        + "bots.";

    /// <summary>Looks now, as a mock may be newer than the script, and also in the modules that it calls.</summary>
    /// <returns>The words of the refusal, or null.</returns>
    public static string? Find(OriginalCode code)
    {
        // Only the thread of a session may look into it.
        if (code.Runspace != Runspace.DefaultRunspace
            || !Array.Exists(AppDomain.CurrentDomain.GetAssemblies(), IsPester))
        {
            return null;
        }

        var search = new PesterMocks();
        return code.Commands.Select(use => search.Find(use.State, use.Name)).FirstOrDefault(found => found is not null);
    }

    private static bool IsPester(Assembly assembly) =>
        assembly.FullName?.StartsWith("Pester,", StringComparison.Ordinal) == true;

    private string? Find(SessionState state, string name) =>
        !seen.Add((PowerShellInternals.IdentityOf(state), name.ToUpperInvariant())) ? null
        : PowerShellInternals.AliasOrFunctionOf(state, name) switch
        {
            AliasInfo alias => IsMock(alias) ? Refusal(name, state.Module) : Find(state, alias.Definition),
            FunctionInfo { Module: { Name: not "Pester", SessionState: { } inside } } function =>
                new CommandUses(function.ScriptBlock.Ast).Names([])
                    .Select(callee => Find(inside, callee)).FirstOrDefault(found => found is not null),
            _ => null,
        };
}
