namespace BotArmy.Scripting.Suspending.Frames;

/// <summary>The parameters that PowerShell gives to every advanced function, and acts on itself.</summary>
internal static class CommonParameterRules
{
    public static bool Contains(string name) =>
        Cmdlet.CommonParameters.Contains(name) || Cmdlet.OptionalCommonParameters.Contains(name);

    /// <summary>
    /// Whether the parameter, as it was typed, is one that a rewritten function would fill differently. An error is
    /// added to -ErrorVariable once for each block that it leaves, and rewriting adds blocks.
    /// </summary>
    public static bool ForbidsRewriting(string typed) =>
        typed.ToUpperInvariant() is var name
        && (name is "EV" or "PV"
            || (name.Length >= "ERRORV".Length && "ERRORVARIABLE".StartsWith(name, StringComparison.Ordinal))
            || (name.Length >= "PI".Length && "PIPELINEVARIABLE".StartsWith(name, StringComparison.Ordinal)));

    /// <returns>Those of the call, with each -...Variable set to append; or null if it has none.</returns>
    public static Hashtable? ToRepeat(InvocationInfo call)
    {
        Hashtable? repeated = null;
        foreach (var (name, value) in call.BoundParameters)
        {
            if (Contains(name) && IsCommon(call, name))
            {
                var appends = name.EndsWith("Variable", StringComparison.Ordinal);
                (repeated ??= [])[name] = appends ? "+" + value.ToString()!.TrimStart('+') : value;
            }
        }

        return repeated;
    }

    // A function without SupportsShouldProcess may declare a -WhatIf of its own.
    private static bool IsCommon(InvocationInfo call, string name) =>
        Cmdlet.CommonParameters.Contains(name) || new CommandMetadata(call.MyCommand).SupportsShouldProcess;
}
