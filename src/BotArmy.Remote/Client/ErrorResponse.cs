namespace BotArmy.Remote.Client;

/// <summary>A <see cref="BotArmyException"/> on the wire: the body of every error that a server answers with.</summary>
public sealed record ErrorResponse(ErrorId Id, string Error)
{
    public BotArmyException ToException() => new(Id, Error);
}
