namespace BotArmy.Plugins;

/// <summary>Sees bots come and go. Every bot calls it, so it must be cheap.</summary>
public interface IBotObserver
{
    /// <summary>A bot of the load is about to act for the first time.</summary>
    void Starting(IBot bot);

    /// <summary>A bot has ended. Its last mail is handled after this.</summary>
    ValueTask EndedAsync(IBot bot);
}
