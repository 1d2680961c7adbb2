namespace BotArmy.Plugins;

/// <summary>Sees what bots do, for a trace or a log. It is called on the bot's own turn, so it must be quick.</summary>
public interface IActionObserver
{
    /// <summary>An action ended. The channel's cursor is still at it.</summary>
    void ActionEnded(IChannel channel, Outcome outcome, TimeSpan duration);

    /// <summary>Something that is no action, such as a hook or a message, ended the bot with an error.</summary>
    void ErrorCounted(IChannel channel, string step, Outcome outcome)
    {
    }

    /// <summary>A bot wrote a line. Lines that the console's rate limit holds back arrive here too.</summary>
    void LineWritten(IBot bot, OutputKind kind, string text)
    {
    }
}
