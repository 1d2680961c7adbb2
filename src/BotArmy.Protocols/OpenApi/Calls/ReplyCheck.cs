using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.OpenApi.Schemas;

namespace BotArmy.Protocols.OpenApi.Calls;

/// <summary>Holds a response against the document, and against what the bot knows of the things that it made.</summary>
internal static class ReplyCheck
{
    public static bool IsJson(string mediaType) =>
        mediaType.EndsWith("/json", StringComparison.Ordinal) || mediaType.EndsWith("+json", StringComparison.Ordinal);

    /// <returns>Error for a bug of the API, and Fail for a refusal that the document allows.</returns>
    public static Outcome Of(Call call, BotResponse response)
    {
        var api = call.Api;
        var operation = call.Operation;
        var status = response.StatusCode;
        var said = FailureCauses.OfStatus(status);
        if (status >= 500)
        {
            return api.Checks(BotApiCheck.ServerError) ? Outcome.Error(said) : Outcome.Fail(said);
        }

        var isAbsent = status is 404 or 410;
        if (call.ExpectsNothing && status < 300)
        {
            return Outcome.Error($"What was deleted can still be read: {said}");
        }

        if (call.Target is { IsDeleted: false } target && target.Resource.Reader == operation && !call.IsDoubtful
            && (isAbsent || status == 403) && api.Checks(BotApiCheck.Created))
        {
            return Outcome.Error($"What was created cannot be read: {said}");
        }

        var isExcused = isAbsent && (call.ExpectsNothing || call.IsDoubtful);
        var advice = status == 401 && operation.LoginAdvice is not null ? $". It needs {operation.LoginAdvice}" : "";

        // After a redirect, the response is that of another operation.
        var content = response.Redirects == "" ? operation.ResponseFor(status) : [];
        if (content is null && !isExcused && api.Checks(BotApiCheck.Status))
        {
            var allowed = string.Join(", ", operation.Responses.Keys);
            return Outcome.Error($"{said}, which the document does not allow: it has {allowed}{advice}");
        }

        if (content is not null && api.Checks(BotApiCheck.Body) && OfBody(content, response) is { } fault)
        {
            return Outcome.Error($"The body of {said} is not as the document says: {fault}");
        }

        // A bot does not know in which state a thing must be for an action, so a conflict is an answer.
        var isConflict = status == 409 && content is not null && call.Target is not null && !operation.Creates;
        return status < 400 || isExcused || isConflict || (call.ExpectsNothing && status != 401 && status != 429)
            ? Outcome.Succeed
            : Outcome.Fail(said + advice);
    }

    private static string? OfBody(Dictionary<string, Schema?> content, BotResponse response)
    {
        if (content.Values.All(schema => schema is null) || response.StatusCode is 204 or 304
            || response.Request.Method == "HEAD")
        {
            return null;
        }

        var type = (response.Head!["Content-Type"] ?? "").Split(';')[0].Trim().ToLowerInvariant();
        var documented = new[] { type, $"{type.Split('/')[0]}/*", "*/*" }.FirstOrDefault(content.ContainsKey)
            ?? content.Keys.FirstOrDefault(each => IsJson(each) && IsJson(type));
        if (documented is null)
        {
            var actual = response.Bytes is [] ? "empty" : type == "" ? "of no type" : Wording.Short(type, 60);
            return $"it is {actual}, not {string.Join(" or ", content.Keys)}";
        }

        if (!IsJson(type) || content[documented] is not { } wanted)
        {
            return null;
        }

        try
        {
            using var json = response.IsUtf8
                ? JsonDocument.Parse(response.Bytes, JsonValues.Options)
                : JsonDocument.Parse(response.Content, JsonValues.Options);
            return SchemaCheck.Of(json.RootElement, wanted);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return response.Bytes is [] ? "it is empty" : "it is not JSON";
        }
    }
}
