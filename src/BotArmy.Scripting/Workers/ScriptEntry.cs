using BotArmy.Scripting.Suspending.Frames;

namespace BotArmy.Scripting.Workers;

/// <summary>
/// One entry of a rewritten script into a worker. It brings along what the script has outside its scopes.
/// </summary>
internal sealed class ScriptEntry(Suspension suspension, BoundScript bound, IWorkerSession session) : IWorkerState
{
    public IList Errors => session.Errors;

    public bool HasWrittenError => session.HasWrittenError;

    public CancellationToken Interruption => CurrentAction.Token;

    public IEnumerable<object?> OuterValues =>
        bound.Written.Changes().Select(change => change.Value).Append(CurrentAction.Channel?.Bot.Context);

    public bool MayHoldCode => suspension.Script.MayHoldCode;

    public void ReportBlocked(Site site, string reason) => suspension.Script.AddBlockingWait(site.Extent, reason);

    /// <returns>The last output of all entries if the script has ended, or else null.</returns>
    public object? Run(ScriptInput input)
    {
        var execution = suspension.Execution;
        var resumes = suspension.HasBegun;
        suspension.HasBegun = true;
        if (resumes)
        {
            Restore();
        }

        execution.BeginEntry(this);
        try
        {
            if ((resumes ? bound.Resume() : bound.Start(input)) is [_, ..] output)
            {
                suspension.LastOutput = ScriptOutcomes.ValueOf(output);
            }
        }
        finally
        {
            // Also when a stop strikes while it leaves, since its finally blocks have yet to run.
            execution.EndEntry();
            if (execution.IsLeaving)
            {
                Save();
            }
        }

        return execution.IsRunning ? suspension.LastOutput : null;
    }

    private void Save()
    {
        suspension.Variables = bound.Written.Changes();
        suspension.Location = session.HasMoved ? bound.State.Path.CurrentLocation.Path : suspension.Location;
        suspension.ExitCode = suspension.Script.ReadsExitCode
            ? bound.State.PSVariable.GetValue(ExitCodeWatch.Variable)
            : null;
    }

    private void Restore()
    {
        bound.Written.Apply(suspension.Variables);
        if (suspension.Location is { } location)
        {
            bound.State.Path.SetLocation(WildcardPattern.Escape(location));
        }

        if (suspension.Script.ReadsExitCode)
        {
            bound.State.PSVariable.Set(ExitCodeWatch.Variable, suspension.ExitCode);
        }
    }
}
