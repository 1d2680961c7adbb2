namespace BotArmy.Scripting.Suspending.Waits;

/// <summary>
/// Marks a cmdlet, or a class with methods for scripts, that waits through ScriptWaits. A call that suspends is made
/// twice, to start the wait and to finish it, so it must do nothing before the wait that it may not do twice.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class SuspendsAttribute : Attribute;
