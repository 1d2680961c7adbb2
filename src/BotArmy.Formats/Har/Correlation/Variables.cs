using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>
/// All the variables of a recording: one for each extraction, and one for each secret that is an input.
/// </summary>
internal sealed class Variables(IReadOnlyList<RequestDraft> drafts)
{
    private readonly OrderedDictionary<string, Variable> inputs = [];

    public IEnumerable<Variable> Inputs => inputs.Values;

    public Variable Input(string hint, string value)
    {
        inputs.TryAdd(value, new Variable(hint));
        return inputs[value];
    }

    public Variable Extraction(string hint, int origin, string source)
    {
        var extracts = drafts[origin].Extracts;
        if (extracts.Find(known => known.Source == source) is not { } variable)
        {
            extracts.Add(variable = new Variable(hint, origin, source));
        }

        return variable;
    }

    /// <summary>Gives each its key. One that is no longer needed hands its key on, as a CSRF token does.</summary>
    public void Name()
    {
        var heldUntil = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var variable in Inputs.Concat(drafts.SelectMany(draft => draft.Extracts)))
        {
            variable.Key = FieldNames.ToKey(
                variable.Hint, key => heldUntil.TryGetValue(key, out var last) && last > variable.Origin);

            // The context outlives a pass and hides the shared data, so an input never gives up its key.
            heldUntil[variable.Key] = variable.Source is null ? int.MaxValue : variable.LastUse;
        }
    }
}
