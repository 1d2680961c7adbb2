using BotArmy.Protocols.Http.Templates;
using BotArmy.Protocols.OpenApi.Model;
using BotArmy.Protocols.OpenApi.Schemas;

namespace BotArmy.Protocols.OpenApi.Calls;

/// <summary>One use of an operation by a bot, with the things that it is about.</summary>
/// <param name="things">For each link that has one.</param>
internal sealed class Call(Api api, Operation operation, IBot bot, Dictionary<Link, Thing> things) : IKnownFields
{
    private readonly HashSet<Thing> used = [];

    public Api Api => api;

    public Operation Operation => operation;

    public IBot Bot => bot;

    /// <summary>Which of the operation's requests it is. The plainest is 0.</summary>
    public int Shape { get; init; }

    public Thing? Target => things.FirstOrDefault(each => each.Key.IsTarget).Value;

    /// <summary>The things whose ids went into the request.</summary>
    public IEnumerable<Thing> Used => used;

    /// <summary>It reads what the bot has just deleted.</summary>
    public bool ExpectsNothing => Target is { IsDeleted: true };

    /// <summary>Whether a 404 may be right.</summary>
    public bool IsDoubtful => things.Any(
        each => used.Contains(each.Value) && (!each.Value.IsCertain || (each.Key.IsBorrowed && operation.IsSafe)));

    /// <summary>The parameters and the body's properties, as they were sent.</summary>
    public Dictionary<string, object?> Sent { get; } = new(StringComparer.OrdinalIgnoreCase);

    public bool IsNeeded(string name) => api.Values.ContainsKey(name) || operation.KeyFields.Contains(name)
        || operation.Links.Exists(link => link.Name == name && link.IsRequired);

    public object? ValueOf(string name, int depth) =>
        operation.Links.Find(link => link.Name == name && !link.IsInPath && (depth == 0 || !link.IsTarget)) is { } link
            ? IdOf(link)
        : depth == 0 && operation.OmittedFields.Contains(name) ? ValueMaker.Missing
        : Given(name) ?? (depth == 0 && operation.KeyFields.Contains(name) ? ValueMaker.Key : ValueMaker.Free);

    public object IdOf(Link link)
    {
        if (!things.TryGetValue(link, out var thing))
        {
            return Given(link.Resource.Key) ?? Given(link.Name) ?? ValueMaker.Missing;
        }

        used.Add(thing);
        return thing.Id;
    }

    public object? Given(string name) => api.Values.GetValueOrDefault(name) is { } template ? Read(template) : null;

    private object? Read(EscapedTemplate template) => ((object?[])JsonValues.Parse(template.Expand(bot))!)[0];
}
