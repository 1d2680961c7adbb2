using BotArmy.Engine.Results;

namespace BotArmy.Engine.Armies;

/// <summary>What is kept of an army that did not pass, for an exit code.</summary>
public sealed record FailedArmy(string Name, string Reasons, ArmyAudience Audience);
