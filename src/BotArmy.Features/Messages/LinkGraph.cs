using System.Runtime.InteropServices;

namespace BotArmy.Features.Messages;

/// <summary>Who is linked to whom. Only bots that have a link take room. It is for one thread at a time.</summary>
public sealed class LinkGraph
{
    private readonly Dictionary<long, Vertex> vertices = [];

    public static BotLink NewLink(long from, long to, double weight, bool isChild) => new(from, to, weight, isChild);

    /// <summary>Adds or replaces a link, and if asked a plain one back. A refused link changes nothing.</summary>
    /// <exception cref="BotArmyException">A child would have two parents, or be its own ancestor.</exception>
    public void Add(BotLink link, bool bidirectional)
    {
        if (link.IsChild)
        {
            CheckAdoption(link.From, link.To);
        }

        Put(link);
        if (bidirectional)
        {
            Put(new BotLink(link.To, link.From, link.Weight, isChild: ParentOf(link.From) == link.To));
        }
    }

    public void Remove(long from, long to, bool bidirectional)
    {
        if (vertices.TryGetValue(from, out var source) && source.Links.Remove(to))
        {
            var target = vertices[to];
            target.Followers.Remove(from);
            target.Parent = target.Parent == from ? null : target.Parent;
            Prune(from, source);
            Prune(to, target);
        }

        if (bidirectional)
        {
            Remove(to, from, bidirectional: false);
        }
    }

    /// <summary>Removes every link from or to a bot.</summary>
    public void RemoveAll(long bot)
    {
        if (vertices.TryGetValue(bot, out var vertex))
        {
            foreach (var other in vertex.Links.Keys.Union(vertex.Followers).ToList())
            {
                Remove(bot, other, bidirectional: true);
            }
        }
    }

    /// <summary>The links between two ends, in the order of their ids. Null stands for any bot.</summary>
    public IReadOnlyList<BotLink> Find(long? from, long? to)
    {
        IEnumerable<BotLink>? found = (from, to) switch
        {
            ({ } source, _) =>
                vertices.GetValueOrDefault(source)?.Links.Values.Where(link => link.To == (to ?? link.To)),
            (_, { } target) =>
                vertices.GetValueOrDefault(target)?.Followers.Select(each => vertices[each].Links[target]),
            _ => vertices.Values.SelectMany(vertex => vertex.Links.Values),
        };
        return [.. (found ?? []).OrderBy(link => (link.From, link.To))];
    }

    private void CheckAdoption(long parent, long child)
    {
        // A bot with no link of its own is no one's ancestor, which keeps the building of a long chain linear.
        var climbs = vertices.GetValueOrDefault(child)?.Links.Count > 0;
        for (long? ancestor = parent; ancestor is { } bot; ancestor = climbs ? ParentOf(bot) : null)
        {
            if (bot == child)
            {
                throw new BotArmyException(
                    ErrorId.InvalidOperation,
                    $"Bot {child} cannot be a child of bot {parent}: that would make a cycle of children. "
                    + "Link them without -AsChild.");
            }
        }

        if (ParentOf(child) is { } present && present != parent)
        {
            throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"Bot {child} already has a parent, bot {present}. "
                + $"Run Remove-BotLink -From {present} -To {child} first.");
        }
    }

    private long? ParentOf(long bot) => vertices.GetValueOrDefault(bot)?.Parent;

    private void Put(BotLink link)
    {
        VertexOf(link.From).Links[link.To] = link;
        var target = VertexOf(link.To);
        target.Followers.Add(link.From);
        target.Parent = link.IsChild ? link.From : target.Parent == link.From ? null : target.Parent;
    }

    private Vertex VertexOf(long bot) => CollectionsMarshal.GetValueRefOrAddDefault(vertices, bot, out _) ??= new();

    private void Prune(long bot, Vertex vertex)
    {
        if (vertex is { Links.Count: 0, Followers.Count: 0 })
        {
            vertices.Remove(bot);
        }
    }

    private sealed class Vertex
    {
        public Dictionary<long, BotLink> Links { get; } = [];

        public HashSet<long> Followers { get; } = [];

        public long? Parent { get; set; }
    }
}
