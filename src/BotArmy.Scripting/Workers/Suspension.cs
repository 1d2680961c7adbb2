using System.Diagnostics.CodeAnalysis;
using BotArmy.Protocols.Pooling;
using BotArmy.Scripting.Rewriting;
using BotArmy.Scripting.Suspending.Frames;

namespace BotArmy.Scripting.Workers;

/// <summary>All that a bot holds of a rewritten script between two entries.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer holds nothing to release.")]
internal sealed class Suspension
{
    private static readonly Pool<Suspension> Spare = new();

    private readonly CancellationTokenSource waits = new();
    private CancellationTokenRegistration link;

    private Suspension() => Execution = new ScriptExecution(waits.Token);

    public RewrittenScript Script { get; private set; } = null!;

    public ScriptExecution Execution { get; }

    public bool IsCancelled => waits.IsCancellationRequested;

    public bool HasBegun { get; set; }

    public object? LastOutput { get; set; }

    public WrittenVariables.Change[] Variables { get; set; } = [];

    /// <summary>Null unless the script has changed it.</summary>
    public string? Location { get; set; }

    public object? ExitCode { get; set; }

    /// <param name="token">Ends the script's waits.</param>
    public static Suspension Begin(RewrittenScript script, CancellationToken token)
    {
        var suspension = Spare.Take() ?? new();
        suspension.Script = script;
        suspension.Execution.Begin(script.Root!.Slots);
        suspension.link = token.UnsafeRegister(
            static waits => ((CancellationTokenSource)waits!).Cancel(), suspension.waits);
        return suspension;
    }

    /// <summary>Ends the script's waits. It then serves no other script.</summary>
    public Task CancelAsync()
    {
        link.Unregister();
        return waits.CancelAsync();
    }

    /// <summary>Lets it serve another script. This one must have ended, with no wait pending.</summary>
    public void Release()
    {
        if (link.Unregister())
        {
            Execution.Clear();
            link = default;
            Script = null!;
            HasBegun = false;
            LastOutput = null;
            Variables = [];
            Location = null;
            ExitCode = null;
            Spare.Return(this);
        }
    }
}
