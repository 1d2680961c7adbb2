namespace BotArmy.Formats.Graphs.Common;

/// <param name="Attributes">The last is the weight: a double, or the text that stands for it.</param>
internal readonly record struct ExportedEdge(
    string Id, string From, string To, bool IsDirected, KeyValuePair<string, object?>[] Attributes)
{
    public object Weight => Attributes[^1].Value!;

    /// <summary>What a drawing shows beside the edge: its label, or else a weight other than 1.</summary>
    public string? Caption => GraphExport.LabelIn(Attributes) ?? (Weight is 1.0 ? null : UserValue.Text(Weight));
}
