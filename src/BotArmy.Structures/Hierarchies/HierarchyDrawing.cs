namespace BotArmy.Structures.Hierarchies;

/// <summary>Draws an outline with one line for each node.</summary>
internal static class HierarchyDrawing
{
    /// <summary>Deeper nodes show their depth as a number, so that a long chain draws no vast triangle.</summary>
    private const int MaxIndent = 64;
    private const int Step = 3;

    public static IEnumerable<string> Lines(List<OutlineRow> outline, Func<HierarchyNode, object?>? label)
    {
        var margin = new StringBuilder();
        foreach (var row in outline)
        {
            var text = label is null || row.Id is null
                ? row.Content.Name ?? row.Id ?? "(root)"
                : UserValue.Text(label(row.Node!));
            text = string.Concat(text.Select(mark => char.IsControl(mark) ? ' ' : mark));
            if (row.Depth == 0)
            {
                yield return text;
                continue;
            }

            margin.Length = Math.Min(row.Depth - 1, MaxIndent) * Step;
            var depth = row.Depth > MaxIndent ? $"[{row.Depth}] " : "";
            yield return $"{margin}{(row.IsLast ? "└─ " : "├─ ")}{depth}{text}";
            margin.Append(row.IsLast ? "   " : "│  ");
        }
    }
}
