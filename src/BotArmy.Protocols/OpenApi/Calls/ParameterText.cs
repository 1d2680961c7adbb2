using BotArmy.Protocols.Http.Templates;
using BotArmy.Protocols.OpenApi.Model;

namespace BotArmy.Protocols.OpenApi.Calls;

/// <summary>Writes a parameter's value in the style that its document names.</summary>
internal static class ParameterText
{
    /// <returns>For a query or a cookie, with the name.</returns>
    public static string Of(Parameter parameter, object? value, IBot bot)
    {
        Func<string, string> escape = parameter.Place == "header" ? text => text : Uri.EscapeDataString;
        var name = escape(parameter.Name);
        var (first, between, isNamed) = (parameter.Style, parameter.Place) switch
        {
            ("label", _) => (".", ".", false),
            ("matrix", _) => (";", ";", true),
            (_, "query") => ("", "&", true),
            (_, "cookie") => ("", "; ", true),
            _ => ("", ",", false),
        };
        var label = isNamed ? $"{name}=" : "";
        var comma = parameter.Style switch { "spaceDelimited" => "%20", "pipeDelimited" => "%7C", _ => "," };
        var members = (value as IDictionary)?.Cast<DictionaryEntry>();
        return first + (parameter.Style == "json" ? label + escape(JsonTemplate.Serialize(value, bot)) : value switch
        {
            IDictionary when parameter.Style == "deepObject" =>
                string.Join(between, members!.Select(each => $"{name}%5B{Text(each.Key)}%5D={Text(each.Value)}")),
            IDictionary when parameter.Explodes =>
                string.Join(between, members!.Select(each => $"{Text(each.Key)}={Text(each.Value)}")),
            IDictionary =>
                label + string.Join(comma, members!.Select(each => Text(each.Key) + comma + Text(each.Value))),
            object?[] items when parameter.Explodes => string.Join(between, items.Select(item => label + Text(item))),
            object?[] items => label + string.Join(comma, items.Select(Text)),
            _ => label + Text(value),
        });

        string Text(object? item) =>
            escape(item is IDictionary or object?[]? JsonTemplate.Serialize(item, bot) : UserValue.Text(item));
    }
}
