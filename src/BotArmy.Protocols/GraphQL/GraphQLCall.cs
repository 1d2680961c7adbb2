using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Expecting;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.GraphQL;

/// <summary>A query or a mutation, posted as JSON. A reply with errors fails, whatever its status.</summary>
public sealed class GraphQLCall : IProtocolCall
{
    private static readonly Header[] Defaults =
    [
        new("Content-Type", "application/json"),
        new("Accept", "application/graphql-response+json, application/json;q=0.9"),
    ];

    private readonly GraphQLSettings settings;
    private readonly UriTemplate uri;
    private readonly HeaderTemplates headers;
    private readonly EscapedTemplate query;
    private readonly EscapedTemplate? variables;

    // What follows the query's text, up to the variables.
    private readonly string middle;
    private readonly string? constantQuery;

    /// <param name="expands">Whether the headers, the query and the variables are templates.</param>
    public GraphQLCall(GraphQLSettings given, bool expands)
    {
        settings = given.Snapshot();
        uri = new UriTemplate(settings.Uri);
        headers = new HeaderTemplates(settings.Headers, expands);
        var hasHoles = expands && settings.Query.Contains("{{", StringComparison.Ordinal);
        query = JsonTemplate.FromText(hasHoles ? QueryText.WithoutComments(settings.Query) : settings.Query, expands);
        variables = settings.Variable is { } table ? JsonTemplate.From(table, expands) : null;
        Name = QueryText.NameOf(query.Sample("1"), settings.OperationName);
        constantQuery = query.IsConstant ? JsonSerializer.Serialize(query.Sample("")) : null;
        middle = (settings.OperationName is { } name ? $",\"operationName\":{JsonSerializer.Serialize(name)}" : "")
            + (variables is null ? "" : ",\"variables\":");
    }

    public string Kind => "GraphQL";

    public string Name { get; }

    public ExchangeSettings Settings => settings;

    public void Prepare(IRun run, Leaf leaf) => uri.Prepare(HttpService.Of(run).Options.BaseUri);

    public (Request Request, IRequestSender Sender) Fill(HttpSession session, IChannel channel)
    {
        var bot = channel.Bot;
        var text = constantQuery ?? JsonSerializer.Serialize(query.Expand(bot));
        var body = Encoding.UTF8.GetBytes($"{{\"query\":{text}{middle}{variables?.Expand(bot)}}}");
        var request = new Request("POST", uri.Expand(bot, session.Service.Options.BaseUri), headers.Expand(bot), body);
        return (request.WithDefaults(Defaults), new Sender(session, settings.ExpectError));
    }

    private sealed class Sender(HttpSession session, string? expected) : IRequestSender
    {
        public async ValueTask<BotResponse> SendAsync(
            Request request, SendOptions sending, BoundLogin? login, CancellationToken token)
        {
            var response = await session.SendAsync(request, sending with { KeepsBody = true }, login, token);
            var (hasData, error) = response.Head is null ? default : Read(response);
            response.Reason = error;
            if (error is not null && (response.Succeeded || (expected is not null && response.StatusCode < 500)))
            {
                response.Error = ErrorExpectation.Judge("GraphQL error", error, expected);
            }
            else if (response is { Succeeded: true, StatusCode: < 300 })
            {
                response.Error = hasData
                    ? ErrorExpectation.Judge("", null, expected)
                    : "Not a GraphQL response: it has neither data nor errors";
            }

            return response;
        }

        private static (bool HasData, string? FirstError) Read(BotResponse response)
        {
            try
            {
                using var json = response.IsUtf8
                    ? JsonDocument.Parse(response.Bytes, JsonValues.Options)
                    : JsonDocument.Parse(response.Content, JsonValues.Options);
                var errors = Member(json.RootElement, "errors");
                var first = errors.ValueKind == JsonValueKind.Array ? errors.EnumerateArray().FirstOrDefault() : errors;
                return (
                    Member(json.RootElement, "data").ValueKind == JsonValueKind.Object,
                    first.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null ? null
                    : Member(first, "message") is { ValueKind: JsonValueKind.String } message ? message.GetString()
                    : first.ToString());
            }
            catch (Exception fault) when (fault is JsonException or InvalidOperationException)
            {
                return default;
            }
        }

        private static JsonElement Member(JsonElement owner, string name) =>
            owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) ? member : default;
    }
}
