using BotArmy.Engine;

namespace BotArmy.PowerShell.Remote;

/// <summary>A <see cref="BotArmyException"/> on the wire: the body of every error that a server answers with.</summary>
internal sealed record Refusal(ErrorId Id, string Error)
{
    public BotArmyException ToException() => new(Id, Error);
}
