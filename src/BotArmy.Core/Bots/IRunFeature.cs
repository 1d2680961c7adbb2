namespace BotArmy.Plugins;

/// <summary>
/// A feature's options, and its way into a run. Each property of the record is an option: the parameter of the same
/// name fills it, it travels to servers unless JSON ignores it, and <see cref="ReplayAttribute"/> says how a replay
/// gets it.
/// </summary>
public interface IRunFeature
{
    /// <summary>Called once, before any bot starts. It may refuse the run by throwing.</summary>
    void Attach(IRun run);
}
