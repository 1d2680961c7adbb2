using BotArmy.Protocols.OpenApi.Model;

namespace BotArmy.Protocols.OpenApi.Calls;

/// <summary>Something on the server that a bot knows the id of.</summary>
/// <param name="isOwn">The bot created it. Otherwise it has only seen it in a list.</param>
/// <param name="parents">The things whose ids were in the request that gave it, and theirs.</param>
internal sealed class Thing(Resource resource, object id, bool isOwn, IReadOnlyList<Thing> parents)
{
    public Resource Resource => resource;

    public object Id => id;

    public bool IsOwn => isOwn;

    public IReadOnlyList<Thing> Parents => parents;

    /// <summary>The server has only promised to create it, with status 202.</summary>
    public bool IsPromised { get; init; }

    public bool IsDeleted { get; set; }

    /// <summary>A parent was deleted, which may or may not have taken it along.</summary>
    public bool IsOrphan => parents.Any(parent => parent.IsDeleted);

    /// <summary>The server has no excuse for not finding it.</summary>
    public bool IsCertain => isOwn && !IsPromised && !IsOrphan && parents.All(parent => parent.IsOwn);
}
