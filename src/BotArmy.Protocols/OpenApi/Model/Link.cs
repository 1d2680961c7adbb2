namespace BotArmy.Protocols.OpenApi.Model;

/// <summary>A parameter or a property of a request that holds the id of a thing.</summary>
public sealed record Link(string Name, Resource Resource, bool IsRequired)
{
    public bool IsInPath { get; init; }

    /// <summary>It says which thing the request is about. That is the path's last id, or the body's own.</summary>
    public bool IsTarget { get; init; }

    /// <summary>
    /// The thing was made elsewhere, as is the user of /groups/{id}/members/{userId}, so it may not be found here.
    /// </summary>
    public bool IsBorrowed { get; init; }
}
