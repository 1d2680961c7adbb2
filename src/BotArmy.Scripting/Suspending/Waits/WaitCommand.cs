namespace BotArmy.Scripting.Suspending.Waits;

/// <summary>A cmdlet at which a script can suspend.</summary>
/// <param name="Cmdlet">Its class, which declares the parameters.</param>
/// <param name="Binder">Null if every call goes through the cmdlet.</param>
internal sealed record WaitCommand(Type Cmdlet, IWaitBinder? Binder);
