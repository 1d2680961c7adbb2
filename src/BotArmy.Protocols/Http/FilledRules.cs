using BotArmy.Protocols.Http.Expecting;
using BotArmy.Protocols.Http.Extraction;

namespace BotArmy.Protocols.Http;

/// <summary>The rules for one response, with their placeholders filled.</summary>
public readonly record struct FilledRules(IExpectation[]? Expectations, Extractors? Extractors);
