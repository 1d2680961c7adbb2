namespace BotArmy.Core.Trees;

/// <summary>Draws a tree as lines of text.</summary>
public static class TreeDrawing
{
    // Past this depth the lines stop moving right; otherwise the text would grow with the square of the depth.
    private const int MostIndents = 100;

    public static IEnumerable<string> Lines(BtNode root)
    {
        var pending = new Stack<(BtNode Node, string Note, string Lead, string Indent)>([(root, "", "", "")]);
        while (pending.TryPop(out var line))
        {
            yield return line.Lead + Caption(line.Node, line.Note);
            var children = line.Node.Children;
            for (var position = children.Count - 1; position >= 0; position--)
            {
                var last = position == children.Count - 1;
                var deeper = line.Indent.Length >= 3 * MostIndents ? "" : last ? "   " : "│  ";
                var share = (line.Node as RandomNode)?.ShareOf(position) ?? "";
                pending.Push((children[position], share, line.Indent + (last ? "└─ " : "├─ "), line.Indent + deeper));
            }
        }
    }

    private static string Caption(BtNode node, string share)
    {
        var caption = new StringBuilder(share.Length > 0 ? share + " " : "").Append(node.Name);
        var about = $"{(node.GivenName is null ? "" : node.Kind)} {node.Detail}".Trim();
        return (about.Length > 0 ? caption.Append(" (").Append(about).Append(')') : caption)
            .ToString().ReplaceLineEndings(" ");
    }
}
