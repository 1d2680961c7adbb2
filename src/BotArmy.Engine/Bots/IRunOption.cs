namespace BotArmy.Engine.Bots;

/// <summary>An entry of <see cref="RunPlan.Options"/> that has work to do before any bot starts, or may refuse the run.</summary>
internal interface IRunOption
{
    void Prepare(Run run);
}
