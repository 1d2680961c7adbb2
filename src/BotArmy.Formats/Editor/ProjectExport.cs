using System.Security.Cryptography;
using System.Text.Json.Nodes;
using BotArmy.Core.Trees;

namespace BotArmy.Formats.Editor;

/// <summary>Writes a tree as a saved project, which is the shape that the editor opens.</summary>
public sealed class ProjectExport(BtNode root, string title)
{
    private const int ColumnWidth = 208;
    private const int RowHeight = 88;

    private readonly CompiledTree tree = root.Compiled;
    private readonly BlockExport blocks = new();

    public string ToText(Action<string> warn)
    {
        var id = IdOf(CompiledTree.None);
        var nodes = Nodes();
        var customs = EditorBlocks.Custom.Keys.Intersect(nodes.Select(node => (string)node.Value!["name"]!));
        var drawn = new JsonObject
        {
            ["version"] = EditorJson.Version,
            ["scope"] = "tree",
            ["id"] = id,
            ["title"] = title,
            ["description"] = "",
            ["root"] = IdOf(0),
            ["properties"] = new JsonObject(),
            ["nodes"] = nodes,
            ["display"] = JsonSerializer.SerializeToNode(
                new { camera_x = 320, camera_y = 160, camera_z = 1, x = 0, y = 0 }),
        };
        var project = new JsonObject
        {
            ["version"] = EditorJson.Version,
            ["scope"] = "project",
            ["selectedTree"] = id,
            ["trees"] = new JsonArray(drawn),
            ["custom_nodes"] = new JsonArray([.. customs.Order(StringComparer.Ordinal).Select(Declare)]),
        };
        foreach (var warning in blocks.Warnings)
        {
            warn(warning);
        }

        return EditorJson.ToText(new JsonObject { ["name"] = root.Name, ["description"] = "", ["data"] = project });
    }

    private static JsonNode Declare(string block) =>
        EditorJson.CustomNode(block, "decorator", EditorBlocks.TitleOf(block), "", EditorBlocks.Custom[block]);

    private JsonObject Nodes()
    {
        var nodes = new JsonObject();
        var depths = new int[tree.Count];
        var row = 0;
        for (var place = 0; place < tree.Count;)
        {
            if (nodes.Count == TreeImport.MostNodes)
            {
                throw new BotArmyException(
                    ErrorId.LimitExceeded, $"A file for the editor holds at most {TreeImport.MostNodes} nodes.");
            }

            var entry = tree[place];
            var siblings = place == 0 ? null : tree[entry.Parent].Node as RandomNode;
            var block = blocks.BlockOf(entry.Node, siblings?.Weights?[entry.Position]);
            depths[place] = place == 0 ? 1 : depths[entry.Parent] + 1;

            // The editor orders siblings by y, or by x in its vertical layout, so both must rise.
            nodes[IdOf(place)] = Node(place, block, (depths[place] * ColumnWidth) + entry.Position, row * RowHeight);
            var hasChildren = EditorBlocks.IsBranch(block.Name) && entry.Children.Length > 0;
            row += hasChildren ? 0 : 1;
            place += hasChildren ? 1 : entry.Node.Size;
        }

        return nodes;
    }

    private JsonObject Node(int place, EditorNode block, int x, int y)
    {
        var node = new JsonObject
        {
            ["id"] = IdOf(place),
            ["name"] = block.Name,
            ["title"] = block.Title,
            ["description"] = "",
            ["properties"] = EditorJson.Table(block.Properties),
            ["display"] = new JsonObject { ["x"] = x, ["y"] = y },
        };
        if (EditorBlocks.IsComposite(block.Name))
        {
            node["children"] = new JsonArray([.. tree[place].Children.Select(child => JsonValue.Create(IdOf(child)))]);
        }
        else if (EditorBlocks.IsBranch(block.Name))
        {
            node["child"] = IdOf(tree[place].Children[0]);
        }

        return node;
    }

    /// <summary>
    /// The same on each export, so that files can be compared, and different for trees of other titles.
    /// </summary>
    private string IdOf(int place) =>
        new Guid(SHA256.HashData([.. BitConverter.GetBytes(place), .. Encoding.UTF8.GetBytes(title)]).AsSpan(0, 16))
            .ToString();
}
