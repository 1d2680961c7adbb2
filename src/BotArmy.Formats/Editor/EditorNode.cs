namespace BotArmy.Formats.Editor;

/// <summary>A block of the editor.</summary>
/// <param name="Name">Its type: a built-in name, a custom node's name, or the id of a tree that it stands for.</param>
/// <param name="Children">Ids within its tree.</param>
internal sealed record EditorNode(
    string Name, string Title, IReadOnlyDictionary<string, object?> Properties, IReadOnlyList<string> Children)
{
    /// <summary>The property that holds a node's own name, where its title cannot.</summary>
    public const string NameProperty = "stepName";
}
