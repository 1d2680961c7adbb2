using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http.Expecting;

/// <summary>One entry of -ExpectJson.</summary>
/// <param name="expected">The value as JSON.</param>
/// <param name="isLoose">It came from a placeholder, which may be a feed's "3" for the number 3.</param>
internal sealed class JsonExpectation(string path, JsonPathFinder finder, string expected, bool isLoose) : IExpectation
{
    private readonly SimplePath[] paths = finder.Simple is { } simple ? [simple] : [];

    public string? Judge(Reply reply)
    {
        object?[] matches;
        try
        {
            reply.Content.Paths = paths;
            matches = finder.FindAll(reply.Content);
        }
        catch (RegexMatchTimeoutException)
        {
            return Failure(reply, $"no answer within {Durations.Format(MatchDeadline.Longest)}");
        }
        catch (Exception fault) when (fault is JsonException or ArgumentException or InvalidOperationException)
        {
            return Failure(reply, "a body that is not JSON");
        }

        // A path that can match many values may also be held against the array of them, whatever their number.
        var actual = JsonTemplate.Serialize(matches is [var only] ? only : matches, reply.Bot);
        var holds = (matches.Length == 1 && IsExpected(actual))
            || (finder.Simple is null && IsExpected(JsonTemplate.Serialize(matches, reply.Bot)));
        return holds ? null : Failure(reply, matches.Length == 0 ? "no such value" : reply.Quote(actual));
    }

    private string Failure(Reply reply, string actual) =>
        $"Expected {path} to be {reply.Quote(expected)}, got {actual}";

    private bool IsExpected(string actual)
    {
        if (actual == expected
            || (isLoose && actual != "null" && expected != "null" && actual.Trim('"') == expected.Trim('"')))
        {
            return true;
        }

        using var first = JsonDocument.Parse(expected, JsonValues.Options);
        using var second = JsonDocument.Parse(actual, JsonValues.Options);
        return JsonElement.DeepEquals(first.RootElement, second.RootElement);
    }
}
