namespace BotArmy.Plugins;

/// <summary>
/// State that each run has for itself, such as a pool. Keep the instance in a static field. A run's value is made on
/// first use and, if it can be, disposed when the run ends.
/// </summary>
public sealed class RunLocal<T>(Func<IRun, T> create)
    where T : class
{
    public T Of(IRun run) => (T)run.GetLocal(this, create);
}
