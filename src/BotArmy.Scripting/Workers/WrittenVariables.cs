using BotArmy.Scripting.Definitions;

namespace BotArmy.Scripting.Workers;

/// <summary>
/// The $script: and $global: variables that a script names. They belong to one call, though a worker holds them.
/// </summary>
internal sealed class WrittenVariables(IEnumerable<(CapturedScope Scope, PSModuleInfo Module)> scopes)
{
    private readonly (PSVariableIntrinsics Owner, string Name, PSVariable? Before)[] written =
    [
        .. from each in scopes
           let owner = each.Module.SessionState.PSVariable
           from name in each.Scope.Written
           let before = owner.Get(name)
           select (owner, name, before is null ? null : new PSVariable(before.Name, before.Value)),
    ];

    /// <summary>Undoes what a call did to them.</summary>
    public void Reset()
    {
        foreach (var (owner, name, before) in written)
        {
            if (before is null)
            {
                owner.Remove(name);
            }
            else if (owner.Get(name) is not { } now || !Equals(now.Value, before.Value))
            {
                owner.Set(name, before.Value);
            }
        }
    }

    /// <summary>What the call in progress has done to them. It fits every worker's copy of the script.</summary>
    public Change[] Changes() => written.Length == 0 ? [] :
    [
        .. from each in written.Index()
           let now = each.Item.Owner.Get(each.Item.Name)
           where now is not null
               && (each.Item.Before is not { } before || !Equals(now.Value, before.Value) || now.Attributes.Count > 0)
           select new Change(each.Index, now.Value, [.. now.Attributes]),
    ];

    public void Apply(Change[] changes)
    {
        foreach (var (index, value, attributes) in changes)
        {
            var (owner, name, _) = written[index];
            owner.Set(name, value);
            if (attributes.Length > 0 && owner.Get(name).Attributes is { Count: 0 } constraints)
            {
                Array.ForEach(attributes, constraints.Add);
            }
        }
    }

    /// <param name="Attributes">Its type and its validation.</param>
    public readonly record struct Change(int Index, object? Value, Attribute[] Attributes);
}
