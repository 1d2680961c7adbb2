namespace BotArmy.Remote.Client;

/// <summary>
/// Carries a call to an army in a cluster. One that waits ends as cancelled only if it has taken nothing.
/// </summary>
public delegate ValueTask<CallResult> RemoteCaller(RemoteCall call, CancellationToken token = default);
