using BotArmy.Protocols.OpenApi.Model;

namespace BotArmy.Protocols.OpenApi.Calls;

/// <summary>The things that a bot knows of during one pass, and which operations they make possible.</summary>
internal sealed class Holdings
{
    /// <summary>Of each resource.</summary>
    public const int Most = 3;

    private readonly List<Thing> things = [];

    public bool IsFull(Resource resource, bool isOwn) =>
        things.Count(thing => thing.Resource == resource && thing.IsOwn == isOwn && !thing.IsOrphan) >= Most;

    public void Add(Thing thing) => things.Add(thing);

    public void Remove(Thing thing) => things.Remove(thing);

    /// <summary>The newest comes first, so that a child goes before its parent.</summary>
    public Thing? NextToDelete() =>
        things.FindLast(thing => thing is { IsOwn: true, Resource.Deleter: { } deleter } && CanUse(thing, deleter));

    /// <summary>Whether the bot has all else that the operation needs, if this thing is its target.</summary>
    public bool CanUse(Thing target, Operation operation) => operation.Links.TrueForAll(link =>
        link.IsTarget || !link.IsRequired || !link.Resource.IsSupplied || HasParent(target, link)
        || ((link.IsBorrowed || !link.IsInPath) && things.Exists(thing => Fits(thing, operation, link))));

    /// <returns>The first link that the operation needs a thing for, and the bot has none.</returns>
    public Link? Lacking(Operation operation) => operation.Links.Find(link =>
        link.IsRequired && link.Resource.IsSupplied && !things.Exists(thing => Fits(thing, operation, link)));

    /// <summary>Chooses a thing for each link. The target comes first, since its parents are then the others.</summary>
    /// <param name="turn">Which to take where several fit, counted from the newest.</param>
    public Dictionary<Link, Thing> Bind(Operation operation, Thing? target, int turn)
    {
        var bound = new Dictionary<Link, Thing>();
        foreach (var link in operation.Links.OrderBy(link => !link.IsTarget))
        {
            var fitting = things.FindAll(thing => Fits(thing, operation, link));
            fitting = fitting.FindAll(thing => thing.IsOwn) is [_, ..] own ? own : fitting;
            var chosen = (link.IsTarget ? target : null)
                ?? bound.Values.SelectMany(thing => thing.Parents.Prepend(thing))
                    .FirstOrDefault(thing => thing.Resource == link.Resource)
                ?? (fitting is [] ? null : fitting[^(1 + turn % fitting.Count)]);
            if (chosen is not null)
            {
                bound[link] = chosen;
            }
        }

        return bound;
    }

    private static bool Fits(Thing thing, Operation operation, Link link) =>
        thing.Resource == link.Resource && !thing.IsOrphan && (thing.IsOwn || !operation.Changes(link))
        && (!link.IsTarget || link.IsBorrowed || operation.Links.TrueForAll(outer =>
            outer is { IsTarget: true } or { IsInPath: false } or { IsBorrowed: true } or { Resource.IsSupplied: false }
            || HasParent(thing, outer)));

    private static bool HasParent(Thing thing, Link link) =>
        thing.Parents.Any(parent => parent.Resource == link.Resource);
}
