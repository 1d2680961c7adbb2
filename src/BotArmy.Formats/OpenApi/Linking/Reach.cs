using BotArmy.Core.Text;
using BotArmy.Formats.OpenApi.Reading;
using BotArmy.Protocols.OpenApi.Model;

namespace BotArmy.Formats.OpenApi.Linking;

/// <summary>Decides where each id comes from, and so which of the chosen operations bots can reach.</summary>
/// <param name="chosen">Those that the user's options leave.</param>
internal sealed class Reach(ApiDocument document, List<Operation> chosen, Func<string, bool> isGiven)
{
    /// <returns>In the document's order.</returns>
    public List<Operation> Find()
    {
        // An id comes from a list only if no bot can create one, and from an example only if there is no list.
        var creatable = chosen.Where(each => each.Creates).Select(each => each.Supplies).ToHashSet();
        while (Supply(each => each.Creates) || Supply(each => !creatable.Contains(each.Supplies)) || Supply(_ => true)
            || UseExamples())
        {
        }

        var reached = chosen.FindAll(operation => Obstacle(operation) is null);
        foreach (var operation in reached)
        {
            if (operation.Links.Find(link => link is { IsTarget: true, IsBorrowed: false }) is { } target)
            {
                target.Resource.Reader ??= operation.Reads ? operation : null;
                target.Resource.Deleter ??= operation.Deletes ? operation : null;
            }
        }

        return reached;
    }

    /// <returns>Why no bot calls it and what to do about that, to follow its name; or null.</returns>
    public string? Obstacle(Operation operation)
    {
        if (document.Obstacles.GetValueOrDefault(operation) is { } obstacle)
        {
            return obstacle;
        }

        if (operation.Creates && isGiven(operation.Supplies!.Key) && !operation.IsTrusted)
        {
            return $"is not needed, since -Value gives the {operation.Supplies.Key}";
        }

        if (operation.Links.Find(link => link.IsRequired && !link.Resource.IsSupplied && !IsGiven(link)) is { } lacking)
        {
            var key = lacking.Resource.Key;
            var supplier = document.Operations.Find(each => each.Supplies == lacking.Resource && each != operation
                && (each.Creates || !operation.Changes(lacking)));
            var other = supplier is null
                ? ""
                : $", or let bots {(chosen.Contains(supplier) ? "reach" : "use")} {supplier.Name}";
            return $"needs {key}. Give it with -Value @{{ {PowerShellLiteral.Argument(key)} = ... }}{other}";
        }

        var adds = Suppliers.AddsOrAsks(operation);
        var isHarmless = operation.IsSafe || operation.Creates
            || (operation.Links.Find(link => link.IsTarget) is { } target && !(IsGiven(target) && adds)
                ? target.Resource.IsCreated
                : adds);
        return isHarmless || operation.IsTrusted
            ? null
            : "could change what no bot created. To allow that, name it in -Allow";
    }

    private bool IsGiven(Link link) => isGiven(link.Resource.Key) || isGiven(link.Name);

    private bool Supply(Func<Operation, bool> isWanted)
    {
        var found = false;
        foreach (var operation in chosen)
        {
            if (operation.Supplies is { } resource && !(operation.Creates ? resource.IsCreated : resource.IsSupplied)
                && !isGiven(resource.Key) && isWanted(operation) && Obstacle(operation) is null)
            {
                resource.IsCreated |= operation.Creates;
                resource.IsListed |= !operation.Creates;
                found = true;
            }
        }

        return found;
    }

    private bool UseExamples() => chosen.Sum(operation => operation.Links.RemoveAll(link =>
        !link.Resource.IsSupplied && !IsGiven(link) && (!operation.Changes(link) || Suppliers.AddsOrAsks(operation))
        && operation.Parameters.Exists(parameter => parameter.Name == link.Name && parameter.HasExample))) > 0;
}
