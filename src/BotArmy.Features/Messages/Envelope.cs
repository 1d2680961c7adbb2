namespace BotArmy.Features.Messages;

/// <summary>A message on its way to bots.</summary>
/// <param name="From">The bot that sends it. Null for the console, -Setup and -Teardown.</param>
/// <param name="To">The ids, if the audience is <see cref="RecipientKind.Listed"/>.</param>
public sealed record Envelope(long? From, RecipientKind Audience, IReadOnlyList<long> To, Payload Payload);
