namespace BotArmy.PowerShell.Remote;

/// <summary>
/// Carries a call to an army in a cluster. One that waits ends as cancelled only if it has taken nothing.
/// </summary>
internal delegate ValueTask<Answer> Caller(Call call, CancellationToken token = default);
