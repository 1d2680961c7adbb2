namespace BotArmy.Plugins;

/// <summary>Says how an option goes into a replay command. Without it, the option's value is written out.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class ReplayAttribute(ReplayMode mode) : Attribute
{
    public ReplayMode Mode => mode;
}
