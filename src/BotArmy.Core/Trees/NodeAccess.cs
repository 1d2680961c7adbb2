namespace BotArmy.Core.Trees;

/// <summary>The members of <see cref="BtNode"/> that other projects use, and users must not come to rely on.</summary>
public static class NodeAccess
{
    extension(BtNode node)
    {
        public CompiledTree Compiled => node.Compiled;

        public int Size => node.Size;

        public string Detail => node.Detail;

        public IReadOnlyDictionary<string, object?> Settings => node.Settings;

        public BtNode With(string? name, IEnumerable<BtNode> children) => node.With(name, children);
    }
}
