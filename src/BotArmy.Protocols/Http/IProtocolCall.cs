using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http;

/// <summary>
/// A call in another protocol that is checked and counted as a request is. A leaf and a script make it alike.
/// </summary>
public interface IProtocolCall
{
    /// <summary>The noun of its cmdlets.</summary>
    string Kind { get; }

    /// <summary>The name of its step, unless the user gives one.</summary>
    string Name { get; }

    /// <summary>A snapshot.</summary>
    ExchangeSettings Settings { get; }

    /// <summary>Refuses a run in which the call cannot work. It is not called for that of a script.</summary>
    void Prepare(IRun run, Leaf leaf);

    /// <summary>Fills in the templates, on the bot's turn.</summary>
    (Request Request, IRequestSender Sender) Fill(HttpSession session, IChannel channel);
}
