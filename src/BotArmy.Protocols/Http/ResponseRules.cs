using BotArmy.Protocols.Http.Expecting;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http;

/// <summary>What a request expects of its response and takes from it, compiled.</summary>
internal sealed record ResponseRules(Expectations? Expectations, Extractors? Extractors)
{
    /// <returns>Null if the status alone decides.</returns>
    public static ResponseRules? From(ExchangeSettings settings, bool expands)
    {
        var rules = new ResponseRules(Expectations.From(settings, expands), Extractors.From(settings.Extract));
        return rules is (null, null) ? null : rules;
    }

    public FilledRules For(IBot bot, Uri? baseUri) => new(Expectations?.For(bot, baseUri), Extractors?.For(bot));
}
