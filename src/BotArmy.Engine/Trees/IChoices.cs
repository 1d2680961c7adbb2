namespace BotArmy.Engine.Trees;

/// <summary>Sees each random choice of a cursor, to record it or to overrule it.</summary>
internal interface IChoices
{
    /// <returns>The option to take: at least 0, and under <paramref name="options"/>.</returns>
    int Choose(int drawn, int options);
}
