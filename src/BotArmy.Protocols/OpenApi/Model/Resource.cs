namespace BotArmy.Protocols.OpenApi.Model;

/// <summary>A kind of thing that an API addresses by an id, such as the albums of /albums/{id}.</summary>
/// <param name="key">What the user calls its id: albumId.</param>
/// <param name="idNames">The fields that may hold that id, the likeliest first.</param>
public sealed class Resource(string key, IReadOnlyList<string> idNames)
{
    public string Key => key;

    public IReadOnlyList<string> IdNames => idNames;

    /// <summary>An operation of the walk creates such things.</summary>
    public bool IsCreated { get; set; }

    /// <summary>Bots take ids from a list, since they cannot begin by creating one.</summary>
    public bool IsListed { get; set; }

    /// <summary>False if the user gives its id, or nothing does.</summary>
    public bool IsSupplied => IsCreated || IsListed;

    public Operation? Reader { get; set; }

    public Operation? Deleter { get; set; }
}
