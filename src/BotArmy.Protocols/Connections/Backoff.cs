namespace BotArmy.Protocols.Connections;

/// <summary>
/// The waits between attempts to reconnect. They double, and are spread so that bots do not return as one.
/// </summary>
internal sealed class Backoff(IBot bot)
{
    private const long Stream = -2;

    private static readonly TimeSpan First = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(5);

    private RandomStream draws = new(bot.Run.Plan.Seed, bot.Id, Stream);
    private TimeSpan ceiling = First;

    /// <summary>
    /// Starts afresh after a connection that lasted, but not for a server that drops each one at once.
    /// </summary>
    public void NoteUptime(TimeSpan uptime) => ceiling = uptime >= ceiling ? First : ceiling;

    /// <param name="asked">The wait that the server asked for, which is the least.</param>
    public TimeSpan Next(TimeSpan? asked)
    {
        var wait = ceiling * (0.5 + (draws.NextDouble() / 2));
        ceiling = Clock.Earlier(ceiling * 2, Longest);
        return asked > wait ? Clock.Earlier(asked.Value, Durations.Longest) : wait;
    }
}
