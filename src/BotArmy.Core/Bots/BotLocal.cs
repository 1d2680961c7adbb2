namespace BotArmy.Plugins;

/// <summary>
/// State that each bot has for itself, such as a connection. Keep the instance in a static field. A bot's value is made
/// on first use and, if it can be, disposed when the bot ends, however it ends; the newest goes first.
/// </summary>
public sealed class BotLocal<T>(Func<IBot, T> create)
    where T : class
{
    public T Of(IBot bot) => (T)bot.GetLocal(this, create)!;

    /// <returns>Null if the bot has made no use of it.</returns>
    public T? Find(IBot bot) => (T?)bot.GetLocal(this, null);
}
