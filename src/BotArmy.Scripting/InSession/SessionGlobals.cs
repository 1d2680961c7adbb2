using BotArmy.Scripting.Runspaces;
using BotArmy.Scripting.Workers;

namespace BotArmy.Scripting.InSession;

/// <summary>
/// Gives a call what a worker has for all its code, that of imported modules too: the working folder, and $Context and
/// its like as global variables. Disposing puts back the session's own.
/// </summary>
internal sealed class SessionGlobals : IDisposable
{
    private readonly List<(string Name, PSVariable? Before)> replaced = [];
    private readonly SessionState state;
    private readonly string location;

    public SessionGlobals(ScriptCall call, SessionState state)
    {
        this.state = state;
        location = state.Path.CurrentLocation.Path;
        if (call.Script.Definition.Folder is { } folder && Directory.Exists(folder))
        {
            MoveTo(folder);
        }

        foreach (var (name, value) in ActionVariables.ValuesFor(call.Channel))
        {
            // One with a type or an option could not take the value, or give it up again.
            var own = state.PSVariable.Get("global:" + name);
            if (own is null or { Options: ScopedItemOptions.None, Attributes: [] })
            {
                replaced.Add(("global:" + name, own is null ? null : new PSVariable(name, own.Value)));
                state.PSVariable.Set("global:" + name, value);
            }
        }
    }

    public void Dispose()
    {
        foreach (var (name, before) in replaced)
        {
            if (before is null)
            {
                state.PSVariable.Remove(name);
            }
            else
            {
                state.PSVariable.Set(name, before.Value);
            }
        }

        MoveTo(location);
    }

    private void MoveTo(string path)
    {
        try
        {
            if (state.Path.CurrentLocation.Path != path)
            {
                state.Path.SetLocation(WildcardPattern.Escape(path));
            }
        }
        catch (SessionStateException)
        {
            // The script has removed the folder.
        }
    }
}
