namespace BotArmy.Engine.Metrics;

/// <summary>One kind of incident at one place.</summary>
/// <param name="Step">What it is reported under: a step, or else a node, a hook or a socket.</param>
/// <param name="Node">Where the bot was in a tree of the load, or else <see cref="Nowhere"/>.</param>
public readonly record struct IncidentKey(IncidentKind Kind, Phase Phase, string Step, NodeKey Node)
{
    public static readonly NodeKey Nowhere = new(0, -1);

    public bool IsDeath => Kind is IncidentKind.Death or IncidentKind.DeathWithoutReplacement;
}
