using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using Json.Path;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>
/// The functions match(), search() and length() of RFC 9535, in place of JsonPath.Net's. Those throw on a bad pattern,
/// anchor only one side of an alternative, have no time limit, and count a character beyond U+FFFF as two.
/// </summary>
[SuppressMessage("Performance", "CA1822", Justification = "The library looks for an instance method named Evaluate.")]
internal static class PathFunctions
{
    // The library gives a function nothing but its arguments.
    [ThreadStatic]
    private static MatchDeadline deadline;

    public static void Register()
    {
        FunctionRepository.Register(new Matches("match", isWhole: true), typeof(Matches));
        FunctionRepository.Register(new Matches("search", isWhole: false), typeof(Matches));
        FunctionRepository.Register(new Length(), typeof(Length));
    }

    /// <summary>Starts the time of the path that this thread is about to evaluate.</summary>
    public static void Begin() => deadline = MatchDeadline.Start();

    private static string? TextOf(JsonNode? node) =>
        node is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    private sealed class Matches(string name, bool isWhole) : LogicalFunctionDefinition
    {
        public override string Name => name;

        public bool Evaluate(JsonNode? subject, JsonNode? pattern)
        {
            deadline.ThrowIfPassed();
            return TextOf(subject) is { } text && TextOf(pattern) is { } source
                && PathPatterns.For(source, isWhole)?.IsMatch(text) == true;
        }
    }

    private sealed class Length : ValueFunctionDefinition
    {
        public override string Name => "length";

        public JsonNode? Evaluate(JsonNode? value) => value switch
        {
            JsonObject members => members.Count,
            JsonArray items => items.Count,
            _ => TextOf(value) is { } text ? text.EnumerateRunes().Count() : (JsonNode)Nothing,
        };
    }
}
