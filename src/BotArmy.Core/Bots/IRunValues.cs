namespace BotArmy.Plugins;

/// <summary>Values that all bots of a run see. A template falls back on them when the context lacks a name.</summary>
public interface IRunValues
{
    /// <summary>What scripts see as $Shared.</summary>
    IDictionary Table { get; }

    /// <summary>It never waits, and any thread may call it.</summary>
    bool TryRead(string key, out object? value);
}
