using System.Collections.Specialized;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Protocols.OpenApi.Model;
using BotArmy.Protocols.OpenApi.Schemas;

namespace BotArmy.Protocols.OpenApi.Calls;

/// <summary>Makes the request of a call.</summary>
internal sealed class CallRequest(Call call, ValueMaker maker)
{
    private readonly Operation operation = call.Operation;

    /// <param name="given">The user's headers, which overrule those of the document.</param>
    public Request Make(Uri baseUri, Header[] given)
    {
        var path = (baseUri.AbsolutePath == "/" ? call.Api.BasePath : "") + operation.Path.Split('#')[0];
        List<Header> headers = [];
        List<string> query = [], cookies = [];
        foreach (var parameter in operation.Parameters)
        {
            if (ValueOf(parameter) is var value && value == ValueMaker.Missing)
            {
                continue;
            }

            call.Sent[parameter.Name] = value;
            var text = ParameterText.Of(parameter, value, call.Bot);
            switch (parameter.Place)
            {
                case "path":
                    path = path.Replace($"{{{parameter.Name}}}", text.Trim('.') == "" ? throw NoSegment(text) : text);
                    break;
                case "header":
                    headers.Add(Header.From(parameter.Name, text));
                    break;
                default:
                    (parameter.Place == "query" ? query : cookies).Add(text);
                    break;
            }
        }

        var body = MakeBody();
        headers.AddRange(body is null ? [] : [new("Content-Type", body.ContentType)]);
        headers.AddRange(cookies is [] ? [] : [new("Cookie", string.Join("; ", cookies))]);
        headers.AddRange(operation.Responses.Values.SelectMany(content => content.Keys).Where(ReplyCheck.IsJson)
            .OrderBy(type => type != "application/json").Take(1)
            .Select(type => new Header("Accept", $"{type}, */*;q=0.5")));
        var fields = query is [] ? "" : (path.Contains('?') ? "&" : "?") + string.Join('&', query);
        return new Request(operation.Method, Addresses.Resolve(baseUri, path + fields), given, body?.Expand(call.Bot))
            .WithDefaults(headers);
    }

    private BotArmyException NoSegment(string text) =>
        new(ErrorId.InvalidData, $"'{text}' cannot be an id in {operation.Path}: it would lead to another address.");

    private object? ValueOf(Parameter parameter)
    {
        var name = parameter.Name;
        var isInPath = parameter.Place == "path";
        if (isInPath && operation.Links.Find(link => link.IsInPath && link.Name == name) is { } link)
        {
            return call.IdOf(link);
        }

        if (parameter.IsSecret && call.Given(name) is { } secret)
        {
            call.Bot.Run.Secrets.Keep(UserValue.Text(secret), call.Bot);
            return secret;
        }

        var isLinked = operation.Links.Exists(link => link.Name == name);
        var isWanted = parameter.IsRequired || call.IsNeeded(name)
            || (parameter.Place == "query" && (parameter.IsDescribed || isLinked) && maker.TakesOptional(0));
        return !isWanted ? ValueMaker.Missing
            : name.Equals("If-Match", StringComparison.OrdinalIgnoreCase) ? call.Given(name) ?? "*"
            : maker.Field(name, [parameter.Schema], 0);
    }

    private BodyTemplate? MakeBody()
    {
        if (operation.Body is not var (type, schema))
        {
            return null;
        }

        var value = maker.Make([schema], "", 0);
        if (value == ValueMaker.Missing)
        {
            throw new BotArmyException(
                ErrorId.InvalidData,
                $"No body can be made for {operation.Name}: its schema requires itself, or an id that the bot lacks. "
                + "Give the document an example, or the field a -Value.");
        }

        var members = value as IDictionary;
        foreach (var name in members?.Keys ?? Array.Empty<string>())
        {
            call.Sent[(string)name] = members![name];
        }

        RequestSettings settings = ReplyCheck.IsJson(type) ? new("") { Json = JsonTemplate.Serialize(value, call.Bot) }
            : members is not null ? new("") { Form = ToForm(members) }
            : new("") { Body = value as byte[] ?? (object)UserValue.Text(value) };
        return BodyTemplate.From(settings, type, expands: false);
    }

    /// <summary>An object in a form is sent as JSON.</summary>
    private OrderedDictionary ToForm(IDictionary members)
    {
        return JsonValues.ToDictionary(
            members.Keys.Cast<string>().Select(name => KeyValuePair.Create(name, Flat(members[name]))));

        object? Flat(object? value) => value switch
        {
            IDictionary => JsonTemplate.Serialize(value, call.Bot),
            object?[] items => Array.ConvertAll(items, Flat),
            _ => value,
        };
    }
}
