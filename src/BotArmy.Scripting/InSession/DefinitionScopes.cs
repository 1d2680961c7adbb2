using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Runspaces;
using BotArmy.Scripting.Workers;

namespace BotArmy.Scripting.InSession;

/// <summary>
/// Puts back, around a call, the variables and functions that a script captured. The loop or the function that defined
/// it may be over. Each session state that it took code from gets a scope, which hides the newer things of those names.
/// </summary>
internal sealed class DefinitionScopes(CapturedScript script)
{
    private const string OnError = "ErrorActionPreference";

    // Its output is a block that belongs to the session state in which it runs. Mocks are aliases, and must stay.
    private static readonly ScriptBlock MakeScope = ScriptBlock.Create("""
        [System.Diagnostics.DebuggerHidden()] param()
        {
            [System.Diagnostics.DebuggerHidden()] param($__strictMode, $__aliases, $__enter)
            Microsoft.PowerShell.Core\Set-StrictMode @__strictMode
            foreach ($__alias in $__aliases.GetEnumerator()) {
                if (-not $ExecutionContext.InvokeCommand.GetCommand($__alias.Key, 'Alias')) {
                    Microsoft.PowerShell.Utility\Set-Alias $__alias.Key $__alias.Value
                }
            }
            $__enter.Invoke($PSBoundParameters)
        }
        """);

    private readonly OriginalCode original = script.Original!;

    /// <summary>Runs the body inside all the scopes. That of the script's own block is the innermost.</summary>
    public void Enter(Action body) => Enter(script.Definition.Scopes.Count - 1, body);

    private void Enter(int index, Action body)
    {
        if (index < 0)
        {
            body();
            return;
        }

        var scope = script.Definition.Scopes[index];
        var state = original.States[index];
        var block = (ScriptBlock)state.InvokeCommand.InvokeScript(state, MakeScope)[0].BaseObject;
        var functions = scope.Functions.ToDictionary(each => each.Key, each => original.Blocks[each.Value]);
        var strictMode = scope.StrictMode > 0
            ? new Dictionary<string, object> { ["Version"] = new Version(scope.StrictMode, 0) }
            : new Dictionary<string, object> { ["Off"] = true };
        var enter = (object boundParameters) =>
        {
            PowerShellInternals.SetUsingValues(boundParameters, new UsingValues());
            Enter(index - 1, body);
        };
        var lost = LostScriptVariables(scope, state);
        try
        {
            lost.ForEach(name => state.PSVariable.Set("script:" + name, original.ValueOf(scope.Variables[name])));
            block.InvokeWithContext(functions, Variables(scope, index), strictMode, scope.Aliases, enter);
        }
        finally
        {
            lost.ForEach(name => state.PSVariable.Remove("script:" + name));
        }
    }

    private static bool IsScriptVariable(CapturedScope scope, string name) => scope.Written.Contains("script:" + name);

    /// <summary>Those of a script file that has ended. The others are the session's own, and are left alone.</summary>
    private static List<string> LostScriptVariables(CapturedScope scope, SessionState state) =>
    [
        .. scope.Variables.Keys
            .Where(name => IsScriptVariable(scope, name) && state.PSVariable.Get("script:" + name) is null),
    ];

    // As on a worker, a console that hides its errors must not make a run look clean.
    private static PSVariable[] DefaultOnError(CapturedScope scope) =>
        scope.Variables.ContainsKey(OnError) ? [] : [new(OnError, ActionPreference.Continue)];

    private List<PSVariable> Variables(CapturedScope scope, int index) =>
    [
        .. DefaultOnError(scope),
        .. ActionVariables.Create(),
        .. scope.Variables
            .Where(each => !IsScriptVariable(scope, each.Key) && !original.ModuleVariables.Contains((index, each.Key)))
            .Select(each => new PSVariable(each.Key, original.ValueOf(each.Value))),
    ];
}
