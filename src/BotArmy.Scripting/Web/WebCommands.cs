extern alias Utility;

using Microsoft.PowerShell.Commands;
using Original = Utility::Microsoft.PowerShell.Commands;

// Our two cmdlets have the full names of PowerShell's. Here a plain name is ours, and PowerShell's goes by the alias.
#pragma warning disable CS0436

namespace BotArmy.Scripting.Web;

/// <summary>The web cmdlets that a worker has in the place of PowerShell's own.</summary>
internal static class WebCommands
{
    public const string RestMethod = "Invoke-RestMethod";
    public const string WebRequest = "Invoke-WebRequest";

    /// <returns>Null for the class of any other cmdlet.</returns>
    public static Type? ReplacementFor(Type? cmdlet) =>
        cmdlet == typeof(Original.InvokeRestMethodCommand) ? typeof(InvokeRestMethodCommand)
        : cmdlet == typeof(Original.InvokeWebRequestCommand) ? typeof(InvokeWebRequestCommand)
        : null;

    /// <summary>An instance of PowerShell's own cmdlet that belongs to no pipeline.</summary>
    public static WebRequestPSCmdlet NewOriginal(string command) =>
        command.Equals(RestMethod, StringComparison.OrdinalIgnoreCase)
            ? new Original.InvokeRestMethodCommand()
            : new Original.InvokeWebRequestCommand();

    public static bool IsRestMethod(WebRequestPSCmdlet cmdlet) => cmdlet is Original.InvokeRestMethodCommand;

    /// <summary>
    /// Follows each lookup of a command. PowerShell's own cmdlets are found again once a script or a module imports
    /// Microsoft.PowerShell.Utility, or calls them by their qualified names.
    /// </summary>
    public static void ReplaceFound(object? sender, CommandLookupEventArgs lookup)
    {
        var found = lookup.Command is AliasInfo alias && IsNameOfOne(alias.Definition)
            ? alias.ResolvedCommand
            : lookup.Command;
        if (found is CmdletInfo cmdlet && ReplacementFor(cmdlet.ImplementingType) is { } replacement)
        {
            lookup.Command = new CmdletInfo(cmdlet.Name, replacement);
        }
    }

    private static bool IsNameOfOne(string? name) => name is not null
        && (name.EndsWith(RestMethod, StringComparison.OrdinalIgnoreCase)
            || name.EndsWith(WebRequest, StringComparison.OrdinalIgnoreCase));
}
