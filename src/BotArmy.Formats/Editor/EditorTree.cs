namespace BotArmy.Formats.Editor;

/// <summary>A tree of an editor's project, with its blocks by id.</summary>
/// <param name="Root">Null if nothing is connected to the root block.</param>
internal sealed record EditorTree(
    string Id,
    string Title,
    string? Root,
    IReadOnlyDictionary<string, object?> Properties,
    IReadOnlyDictionary<string, EditorNode> Nodes);
