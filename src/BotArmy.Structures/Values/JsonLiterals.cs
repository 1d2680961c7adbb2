using System.Runtime.CompilerServices;

namespace BotArmy.Structures.Values;

/// <summary>
/// Remembers how a value is written in JSON, where its type cannot tell: a double that came as 1.50e3, or a feed's
/// text that came as a number. Scripts must see a plain double or string, so the note goes by the object's identity.
/// It follows the value through assignments, and is gone from whatever is computed from it.
/// </summary>
public static class JsonLiterals
{
    private static readonly ConditionalWeakTable<object, string> Notes = [];

    /// <summary>A double that is written as this text.</summary>
    public static object Spelled(double number, string text) => Note<object>(number, text);

    /// <summary>The text of a number or a boolean of a JSON file. The instance must be a new one.</summary>
    public static string Typed(string text) => Note(text, nameof(Typed));

    /// <summary>Text that looks like a number or a boolean, from a file with no types. It must be new too.</summary>
    public static string Untyped(string text) => Note(text, nameof(Untyped));

    internal static string? SpellingOf(object number) => Notes.TryGetValue(number, out var text) ? text : null;

    internal static bool Is(string text, bool orUntyped) =>
        Notes.TryGetValue(text, out var note) && (orUntyped || note == nameof(Typed));

    private static T Note<T>(T value, string note)
        where T : class
    {
        Notes.Add(value, note);
        return value;
    }
}
