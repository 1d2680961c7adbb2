namespace BotArmy.Engine.Metrics;

/// <summary>What befell a bot, where the rows of steps do not say it exactly.</summary>
public enum IncidentKind
{
    /// <summary>It died, and another bot takes its place.</summary>
    Death,

    /// <summary>It died, and the army is one short from then on.</summary>
    DeathWithoutReplacement,

    /// <summary>An action that is no request and no connection failed with a cause, such as a time-out.</summary>
    ActionFailure,

    /// <summary>A stop found it waiting for something.</summary>
    StoppedWaiting,
}
