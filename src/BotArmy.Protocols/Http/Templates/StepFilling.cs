namespace BotArmy.Protocols.Http.Templates;

/// <summary>A step whose templates cannot be filled never begins. Its bot dies, but the step is not counted.</summary>
internal static class StepFilling
{
    /// <param name="state">What the function needs, so that it can be static and cost no allocation.</param>
    public static TResult Fill<TState, TResult>(this IChannel channel, TState state, Func<TState, IBot, TResult> fill)
    {
        try
        {
            return fill(state, channel.Bot);
        }
        catch
        {
            channel.Meter.SkipStep();
            throw;
        }
    }
}
