namespace BotArmy.Engine.Metrics;

/// <summary>A step within one run. Recording goes by its index, so that no name is hashed on the way.</summary>
public sealed class Step(int index, StepKey key)
{
    public int Index => index;

    public StepKey Key => key;
}
