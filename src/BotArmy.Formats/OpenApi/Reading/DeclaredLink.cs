using BotArmy.Protocols.OpenApi.Model;

namespace BotArmy.Formats.OpenApi.Reading;

/// <summary>The document says that a response of one operation fills a parameter of another.</summary>
/// <param name="To">An operation's id, or its method and path.</param>
/// <param name="Source">As <see cref="Operation.IdSource"/> has it.</param>
internal sealed record DeclaredLink(Operation From, string To, string Parameter, string Source);
