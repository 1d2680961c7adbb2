namespace BotArmy.PowerShell.Runs;

/// <summary>Finds the caller's name for a value, so that a command can be written in the caller's own terms.</summary>
internal sealed class CallerVariables(PSCmdlet command)
{
    private static readonly string[] Automatic = ["_", "PSItem", "this", "^", "$"];

    private readonly PSVariable[] variables =
    [
        .. command.InvokeProvider.ChildItem.Get("Variable:", recurse: false)
            .Select(item => item.BaseObject).OfType<PSVariable>()
            .Where(variable => !Automatic.Contains(variable.Name) && variable.Name.All(IsWordCharacter)),
    ];

    /// <returns>The variable that holds this very object, with its dollar sign, or null.</returns>
    public string? Holding(object value) => Find(held => ReferenceEquals(held, value));

    /// <summary>An address is often held as text, which became a new object when it was bound.</summary>
    public string? Holding(Uri address) =>
        Find(held => ReferenceEquals(held, address) || address.OriginalString.Equals(held));

    private static bool IsWordCharacter(char character) => char.IsLetterOrDigit(character) || character == '_';

    private string? Find(Func<object?, bool> isWanted) =>
        variables.FirstOrDefault(variable => isWanted((variable.Value as PSObject)?.BaseObject ?? variable.Value))
            is { } found
            ? "$" + found.Name
            : null;
}
