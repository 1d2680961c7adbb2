namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>The ways in which a piece of syntax waits.</summary>
internal enum WaitKind
{
    Cmdlet,

    /// <summary>The call of a function that has a wait, or leads to one.</summary>
    Function,

    /// <summary>$Bot.Await, or a request of $Bot.Http</summary>
    BotMethod,

    /// <summary>.GetAwaiter().GetResult()</summary>
    TaskResult,

    /// <summary>One that nothing can suspend, such as [Threading.Thread]::Sleep.</summary>
    Blocking,
}
