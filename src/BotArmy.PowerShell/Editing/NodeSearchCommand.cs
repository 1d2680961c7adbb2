namespace BotArmy.PowerShell.Editing;

/// <summary>
/// The base of the cmdlets that select nodes of a tree. A node must fit every criterion that is given.
/// </summary>
public abstract class NodeSearchCommand : BotCommand
{
    private protected NodeSearchCommand()
    {
    }

    /// <summary>Selects nodes by name, in any case. * and ? are wildcards.</summary>
    [Parameter(Position = 1)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(NodeCompleter))]
    public string[]? Name { get; set; }

    /// <summary>Selects nodes by kind, such as Request or Wait: the noun of their cmdlet without "Bt".</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(NodeCompleter))]
    public string[]? Kind { get; set; }

    /// <summary>
    /// Selects nodes by path, as traces and errors show it: 'Shop > Wait[2]'. Brackets are plain text.
    /// </summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(NodeCompleter))]
    public string[]? Path { get; set; }

    private protected static Func<string, bool> Matcher(params string[] patterns)
    {
        var wildcards = Array.ConvertAll(patterns, pattern => WildcardPattern.Get(
            string.Concat(pattern.Select(mark => mark is '[' or ']' or '`' ? $"`{mark}" : $"{mark}")),
            WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant));
        return text => Array.Exists(wildcards, wildcard => wildcard.IsMatch(text));
    }

    private protected IEnumerable<BtNodeLocation> Select(IEnumerable<BtNodeLocation> places)
    {
        var name = Matcher(Name ?? ["*"]);
        var kind = Matcher(Kind ?? ["*"]);
        var path = Path is null ? null : Matcher(Path);
        return places.Where(place => name(place.Name) && kind(place.Kind) && path?.Invoke(place.Path) != false);
    }
}
