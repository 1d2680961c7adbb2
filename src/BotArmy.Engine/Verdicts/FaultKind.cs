namespace BotArmy.Engine.Verdicts;

/// <summary>
/// What can fail a run. Each has one rule in <see cref="DefaultRules"/>; reasons are given in this order.
/// </summary>
public enum FaultKind
{
    /// <summary>-Setup or -Teardown failed.</summary>
    Hook,

    Death,
    Request,
    Connection,

    /// <summary>Any other action failed with a cause.</summary>
    Action,

    /// <summary>Blocked workers kept bots waiting.</summary>
    Lag,

    /// <summary>A cluster did not make arrivals that were due.</summary>
    LostArrivals,

    /// <summary>Bots were lost with a server, or waited for their cluster.</summary>
    LostTime,

    /// <summary>The run tested nothing, or not what it was asked to.</summary>
    Shortfall,
}
