using System.Management.Automation.Runspaces;
using System.Reflection;

namespace BotArmy.Scripting.Runspaces;

/// <summary>Gives a runspace its file system provider, drives and location, without asking the disk.</summary>
/// <remarks>
/// On Unix, the provider starts by reading the table of mounts again for each mount, only to make the same two drives
/// every time. To set a location, it lists each folder on the way there, which may hold thousands of files. Going
/// around that takes reflection. Should a later PowerShell drop one of these members, the provider starts as usual.
/// </remarks>
internal static class UnixFileSystem
{
    private const string Name = "FileSystem";
    private const string Root = "/";
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly PropertyInfo? ContextOf = typeof(Runspace).GetProperty("ExecutionContext", Any);
    private static readonly PropertyInfo? StateOf = ContextOf?.PropertyType.GetProperty("SessionState", Any);
    private static readonly PropertyInfo? InnerOf = typeof(SessionState).GetProperty("Internal", Any);
    private static readonly Type? Inner = InnerOf?.PropertyType;
    private static readonly MethodInfo? AddProvider = Inner?.GetMethod("NewProviderEntry", Any, [typeof(ProviderInfo)]);
    private static readonly PropertyInfo? WorkingDrives = Inner?.GetProperty("ProvidersCurrentWorkingDrive", Any);
    private static readonly PropertyInfo? CurrentDrive = Inner?.GetProperty("CurrentDrive", Any);
    private static readonly PropertyInfo? GlobalScope = Inner?.GetProperty("GlobalScope", Any);

    private static readonly MethodInfo? StartProvider =
        Inner?.GetMethod("AddSessionStateEntry", Any, [typeof(SessionStateProviderEntry)]);

    private static readonly MethodInfo? AddDrive =
        GlobalScope?.PropertyType.GetMethod("NewDrive", Any, [typeof(PSDriveInfo)]);

    private static readonly MethodInfo? SetHasColon =
        typeof(PSDriveInfo).GetProperty(nameof(PSDriveInfo.VolumeSeparatedByColon))?.GetSetMethod(nonPublic: true);

    private static readonly ConstructorInfo? NewProvider = typeof(ProviderInfo).GetConstructor(
        Any, [typeof(SessionState), typeof(Type), typeof(string), typeof(string), typeof(PSSnapInInfo)]);

    private static readonly bool IsPossible = !OperatingSystem.IsWindows()
        && StateOf is not null && AddProvider is not null && WorkingDrives is not null && AddDrive is not null
        && SetHasColon is not null && NewProvider is not null && CurrentDrive is { CanWrite: true }
        && StartProvider is not null;

    /// <summary>Call it before the runspace opens, and <see cref="AddTo"/> after.</summary>
    public static void LeaveOut(InitialSessionState state)
    {
        if (IsPossible)
        {
            // With any provider left, opening would look through the mounts for a drive to start on.
            state.Providers.Clear();
        }
    }

    public static void AddTo(Runspace runspace)
    {
        if (!IsPossible)
        {
            return;
        }

        var state = (SessionState)StateOf!.GetValue(ContextOf!.GetValue(runspace))!;
        var inner = InnerOf!.GetValue(state);
        foreach (var other in WorkerCommands.State.Providers.Where(other => other.Name != Name))
        {
            StartProvider!.Invoke(inner, [other]);
        }

        var entry = WorkerCommands.State.Providers[Name][0];
        var provider = (ProviderInfo)NewProvider!.Invoke(
            [state, entry.ImplementingType, entry.Name, entry.HelpFileName, entry.PSSnapIn]);
        provider.Home = state.PSVariable.GetValue("HOME") as string;
        AddProvider!.Invoke(inner, [provider]);

        var root = new PSDriveInfo(Root, provider, Root, "", null);
        SetHasColon!.Invoke(root, [false]);
        ((IDictionary)WorkingDrives!.GetValue(inner)!).Add(provider, root);
        var scope = GlobalScope!.GetValue(inner);
        AddDrive!.Invoke(scope, [root]);
        AddDrive.Invoke(scope, [new PSDriveInfo("Temp", provider, Path.GetTempPath(), "", null)]);
        CurrentDrive!.SetValue(inner, root);
        TryMove(state, ProcessFolder());
    }

    /// <summary>Sets the location to a folder that exists, given by the path that a location had.</summary>
    /// <returns>False if PowerShell's own way must be taken.</returns>
    public static bool TryMove(SessionState state, string folder)
    {
        if (state.Drive.Current is not { Name: Root } root || !folder.StartsWith(Root, StringComparison.Ordinal))
        {
            return false;
        }

        root.CurrentLocation = folder[Root.Length..];
        state.PSVariable.Set("global:PWD", state.Path.CurrentLocation);
        return true;
    }

    private static string ProcessFolder()
    {
        try
        {
            return Environment.CurrentDirectory;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // It is gone, or may not be read.
            return Root;
        }
    }
}
