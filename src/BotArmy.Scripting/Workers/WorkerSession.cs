using System.Diagnostics.CodeAnalysis;
using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Runspaces;
using BotArmy.Scripting.Web;

namespace BotArmy.Scripting.Workers;

/// <summary>The state of a worker's runspace: it runs calls, and clears away what each leaves behind.</summary>
internal sealed class WorkerSession : IWorkerSession
{
    // The first use of each of these in a process compiles much of PowerShell, which no step should be charged with.
    private const string Rehearsal = """
        param($Table = @{ Count = 1 })
        $Table.Text = "$($Table.Count + 1) $(Get-Random -Maximum 2)".Trim()
        if ($Table['Text'] -ne '' -and $Table.Count -lt 9) { 1, 2 | ForEach-Object { [pscustomobject] @{ Id = $_ } } }
        """;

    private static readonly Lazy<object> Rehearsed = new(() => ScriptBlock.Create(Rehearsal).Invoke());

    private readonly Dictionary<CapturedScript, BoundScript> scripts = [];
    private readonly SessionState state;
    private readonly SourceCompiler compiler;
    private HashSet<string>? lastingGlobals;
    private string? folder;

    public WorkerSession(SessionState state, SourceCompiler compiler)
    {
        this.state = state;
        this.compiler = compiler;
        Errors = (IList)state.PSVariable.GetValue("Error");
        state.InvokeCommand.LocationChangedAction += (_, _) => folder = null;
        state.InvokeCommand.PostCommandLookupAction += WebCommands.ReplaceFound;
        foreach (var variable in ActionVariables.Create())
        {
            state.PSVariable.Set(variable);
        }

        _ = Rehearsed.Value;
    }

    public IList Errors { get; }

    public bool HasWrittenError => Worker.OnThisThread!.HasWrittenError;

    public bool HasMoved => folder is null;

    public bool TryFind(CapturedScript script, [NotNullWhen(true)] out BoundScript? bound) =>
        scripts.TryGetValue(script, out bound);

    public BoundScript Bind(CapturedScript script)
    {
        if (!scripts.TryGetValue(script, out var bound))
        {
            Enter(script.Definition);
            AddDrives(script.Definition);
            scripts[script] = bound = new BoundScript(script.Definition, compiler, compiler.Rewrite(script));
        }

        return bound;
    }

    /// <returns>The last output.</returns>
    public object? Invoke(ScriptCall call, BoundScript bound)
    {
        var definition = call.Script.Definition;
        Enter(definition);
        lastingGlobals = definition.WritesUnseen ? [.. Globals().Select(variable => variable.Name)] : null;
        bound.SetGlobals();
        ExitCodeWatch? programs = bound.CallsCommands && call.Suspension is not { Script.ReadsExitCode: true }
            ? new ExitCodeWatch(state)
            : null;
        var value = call.Suspension is { } suspension
            ? new ScriptEntry(suspension, bound, this).Run(call.Input)
            : bound.Invoke(call.Input);
        call.ExitCode = programs?.Code ?? 0;
        return value;
    }

    /// <summary>Follows each call. After one that was stopped, it needs a new pipeline.</summary>
    public void Tidy(CapturedScript script, BoundScript bound)
    {
        bound.Written.Reset();
        if (lastingGlobals is { } lasting)
        {
            lastingGlobals = null;
            scripts.Remove(script);
            foreach (var variable in Globals().ExceptBy(lasting, static variable => variable.Name))
            {
                variable.Options = ScopedItemOptions.None;
                state.PSVariable.Remove(variable.Name);
            }
        }

        if (Errors.Count > 0)
        {
            Errors.Clear();
        }
    }

    private List<PSVariable> Globals() =>
    [
        .. state.InvokeProvider.ChildItem.Get("variable:", recurse: false).Select(item => (PSVariable)item.BaseObject),
    ];

    private void Enter(ScriptDefinition definition)
    {
        if (folder != definition.Folder)
        {
            // A folder that is gone, or is another machine's, must not stop scripts that use no file.
            if (Directory.Exists(definition.Folder) && !UnixFileSystem.TryMove(state, definition.Folder))
            {
                state.Path.SetLocation(WildcardPattern.Escape(definition.Folder));
            }

            folder = definition.Folder;
        }
    }

    private void AddDrives(ScriptDefinition definition)
    {
        foreach (var (name, root) in definition.Drives)
        {
            if (Directory.Exists(root) && !state.Drive.GetAll().Any(drive => drive.Name == name))
            {
                state.Drive.New(new PSDriveInfo(name, state.Provider.GetOne("FileSystem"), root, "", null), "global");
            }
        }
    }
}
