using System.Management.Automation.Language;
using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Runspaces;

namespace BotArmy.Scripting.Capturing;

/// <summary>Finds the modules that a worker must import in order to have a command.</summary>
internal static class ModuleUses
{
    /// <returns>The command's module after those that it leans on, or nothing if it has no file.</returns>
    public static IEnumerable<CapturedModule> For(CommandInfo command)
    {
        List<CapturedModule> found = [];
        Add(command.Module, found, []);
        return found;
    }

    private static void Add(PSModuleInfo? module, List<CapturedModule> found, HashSet<PSModuleInfo> seen)
    {
        if (module is null || !seen.Add(module) || FileOf(module) is not { } file)
        {
            return;
        }

        // A module with no manifest cannot declare what it needs, so its calls must tell.
        if (file.EndsWith(".psm1", StringComparison.OrdinalIgnoreCase)
            && module.ExportedFunctions.Values.FirstOrDefault() is { } function
            && SourceText.RootOf(function.ScriptBlock.Ast) is { } code)
        {
            var origin = new SourceSession(module.SessionState, 0);
            foreach (var name in new CommandUses(code).Names([]).Distinct())
            {
                if (origin.Command(name) is { } callee
                    && !WorkerCommands.Has(name, (callee as CmdletInfo)?.ImplementingType))
                {
                    Add(callee.Module, found, seen);
                }
            }
        }

        foreach (var required in module.RequiredModules.Where(each => each.Name != "BotArmy"))
        {
            Add(required, found, seen);
        }

        found.Add(new CapturedModule(module.Name, file, PrefixOf(module)));
    }

    /// <summary>A module does not remember the -Prefix of its import, but the names of its commands show it.</summary>
    private static string? PrefixOf(PSModuleInfo module)
    {
        var (exported, own) = module.ExportedFunctions
            .Select(each => (each.Key, (each.Value.ScriptBlock.Ast as FunctionDefinitionAst)?.Name))
            .Concat(module.ExportedCmdlets
                .Select(each => (each.Key, WorkerCommands.NameOf(each.Value.ImplementingType))))
            .FirstOrDefault();
        var noun = (own?.IndexOf('-', StringComparison.Ordinal) ?? 0) + 1;
        return own is not null && exported.Length > own.Length
            && exported.EndsWith(own[noun..], StringComparison.OrdinalIgnoreCase)
                ? exported.Substring(noun, exported.Length - own.Length)
                : null;
    }

    private static string? FileOf(PSModuleInfo module)
    {
        // A module made by New-Module has a GUID for a path, and one made from a .ps1 file would run that script again.
        if (!File.Exists(module.Path) || module.Path.EndsWith(".ps1", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var manifest = Path.Combine(module.ModuleBase, module.Name + ".psd1");
        return File.Exists(manifest) && module.Version != new Version(0, 0) ? manifest : module.Path;
    }
}
