using System.Reflection;
using System.Runtime.Loader;

namespace BotArmy.Loader;

/// <summary>
/// Holds the module's assemblies apart from those of PowerShell and of other modules, so that each side keeps its own
/// version of a library whichever loads first. A process has one, shared by all its runspaces.
/// </summary>
public sealed class ModuleLoadContext : AssemblyLoadContext
{
    private static readonly Lazy<ModuleLoadContext?> Installed = new(Create);

    private readonly string folder;

    private ModuleLoadContext(string folder)
        : base("BotArmy") => this.folder = folder;

    /// <summary>Makes the BotArmy assemblies loadable by name. Only the first call does anything.</summary>
    public static void Install() => _ = Installed.Value;

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        var path = Path.Combine(folder, assemblyName.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    private static ModuleLoadContext? Create()
    {
        // The botarmy program calls the engine itself, so its scripts must see that copy and no other.
        if (Assembly.GetEntryAssembly()?.GetName().Name == "botarmy")
        {
            return null;
        }

        var root = Path.GetDirectoryName(typeof(ModuleLoadContext).Assembly.Location)!;
        var context = new ModuleLoadContext(Path.Combine(root, "lib"));
        Default.Resolving += context.ShareOwnAssembly;

        // PowerShell looks for type names in the default context only. This assembly forwards each of our public
        // types from there, which makes [BotArmy.BtNode] resolve in every runspace.
        Default.LoadFromAssemblyPath(Path.Combine(root, "BotArmy.Types.dll"));
        return context;
    }

    /// <summary>Lets PowerShell and users' compiled code bind to our types. Libraries stay private.</summary>
    private Assembly? ShareOwnAssembly(AssemblyLoadContext asker, AssemblyName name) =>
        name.Name?.StartsWith("BotArmy.", StringComparison.Ordinal) == true ? Load(name) : null;
}
