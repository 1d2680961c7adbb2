namespace BotArmy.Scripting.Suspending.Frames;

/// <summary>
/// Lets the command or method that a site is about to call suspend the script, or finish the wait that it started.
/// Called from anywhere else, the same command blocks.
/// </summary>
/// <param name="Position">The statement that it is good for.</param>
/// <param name="Ended">The wait to finish, or null to start one.</param>
internal sealed record WaitPermit(Frame Frame, (object Block, int Statement) Position, PendingWait? Ended);
