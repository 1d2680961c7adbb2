using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Har.Drafting;

/// <summary>What the visitor did on a page to send a request: a link that was followed, or a form.</summary>
/// <param name="Texts">What was typed or picked, in which values can still be replaced.</param>
/// <param name="ToSettings">Call it once that has been done.</param>
internal sealed record PageAction(IReadOnlyList<RecordedText> Texts, Func<ExchangeSettings> ToSettings);
