using System.Reflection;
using System.Runtime.Loader;

namespace BotArmy.Scripting.Runspaces;

/// <summary>
/// The assembly that holds our cmdlets. It depends on this one, so it is named when the process starts.
/// </summary>
internal static class CmdletAssembly
{
    public static Assembly Ours { get; set; } = null!;

    /// <summary>It and our other assemblies that it uses.</summary>
    public static IEnumerable<Assembly> WithReferences => Ours.GetReferencedAssemblies()
        .Where(name => name.Name!.StartsWith("BotArmy.", StringComparison.Ordinal))
        .Select(AssemblyLoadContext.GetLoadContext(Ours)!.LoadFromAssemblyName)
        .Append(Ours);
}
