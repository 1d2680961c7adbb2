using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Runspaces;
using BotArmy.Scripting.Values;

namespace BotArmy.Scripting.Capturing;

/// <summary>Captures the variables that commands read although no script names them.</summary>
internal static class Preferences
{
    private const string OnError = "ErrorActionPreference";

    private static readonly string[] Inherited =
    [
        "ConfirmPreference", "DebugPreference", "OFS", "PSNativeCommandArgumentPassing",
        "PSNativeCommandUseErrorActionPreference", "VerbosePreference", "WarningPreference", "WhatIfPreference",
    ];

    public static void Capture(SourceSession origin)
    {
        var variables = origin.Scope.Variables;
        foreach (var name in Inherited)
        {
            if (origin.Variable(name)?.Value is { } value)
            {
                variables[name] = value;
            }
        }

        // Only Stop: a console that hides its errors must not make a run look clean.
        var onError = UsersChoice(origin.Variable(OnError));
        if (LanguagePrimitives.TryConvertTo(onError, out ActionPreference action) && action == ActionPreference.Stop)
        {
            variables[OnError] = action;
        }

        if (origin.Variable("PSDefaultParameterValues")?.Value is IDictionary { Count: > 0 } defaults)
        {
            variables["PSDefaultParameterValues"] = new Hashtable(
                defaults.Keys.Cast<object>().Where(key => ForeignCode.Find(defaults[key]) is null)
                    .ToDictionary(key => key, key => defaults[key]),
                StringComparer.OrdinalIgnoreCase);
        }
    }

    /// <summary>
    /// Turns a quiet stream on for code that writes to it. Whether the lines show is up to the cmdlet that runs the
    /// bots.
    /// </summary>
    public static void Enable(string command, CapturedScope scope)
    {
        if (command.Equals("Write-Verbose", StringComparison.OrdinalIgnoreCase))
        {
            scope.Variables["VerbosePreference"] = ActionPreference.Continue;
        }
        else if (command.Equals("Write-Debug", StringComparison.OrdinalIgnoreCase))
        {
            scope.Variables["DebugPreference"] = ActionPreference.Continue;
        }
    }

    /// <summary>
    /// A variable that makes errors stop a block which builds nodes, but not the actions that it defines.
    /// </summary>
    public static PSVariable StopOnError(ScriptBlock block) =>
        new Imposed(UsersChoice(PowerShellInternals.StateOf(block)?.PSVariable.Get(OnError)));

    private static object? UsersChoice(PSVariable? variable) =>
        variable is Imposed { Value: ActionPreference.Stop } imposed ? imposed.Hidden : variable?.Value;

    private sealed class Imposed(object? hidden) : PSVariable(OnError, ActionPreference.Stop)
    {
        public object? Hidden => hidden;
    }
}
