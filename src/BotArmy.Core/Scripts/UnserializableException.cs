namespace BotArmy.Core.Scripts;

/// <summary>A value has no form on the wire. Whoever knows the value's name turns this into a refusal.</summary>
/// <param name="variable">The innermost variable or parameter that holds the value, if that is known.</param>
public sealed class UnserializableException(string cause, string? variable = null) : Exception(cause)
{
    public string? Variable => variable;

    public static void Within(string place, Action write)
    {
        try
        {
            write();
        }
        catch (UnserializableException fault)
        {
            var what = fault.Variable is null
                ? place
                : $"'{fault.Variable}' in {char.ToLowerInvariant(place[0])}{place[1..]}";
            throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"{what} cannot travel to a cluster: {fault.Message}. Use plain data (text, numbers, dates, "
                + "arrays, hashtables, custom objects), or make the object inside the action.");
        }
    }
}
