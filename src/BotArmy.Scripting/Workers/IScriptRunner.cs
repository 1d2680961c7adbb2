namespace BotArmy.Scripting.Workers;

/// <summary>Runs a lone bot's scripts as they were written, in the place of a pool of workers.</summary>
internal interface IScriptRunner : IRunFeature
{
    /// <returns>Null if the run's scripts go to workers.</returns>
    static IScriptRunner? Of(IRun run) => run.IsSolo ? run.Plan.Feature<IScriptRunner>() : null;

    /// <summary>Throws if it cannot run the script.</summary>
    void Prepare(CapturedScript script);

    void Submit(ScriptCall call);
}
