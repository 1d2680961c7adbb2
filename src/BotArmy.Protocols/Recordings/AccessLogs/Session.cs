namespace BotArmy.Protocols.Recordings.AccessLogs;

/// <summary>Where one client's visit has got to.</summary>
/// <param name="IsRedirected">Whether its last request was a redirect that a bot would follow by itself.</param>
internal record struct Session(ulong Client, State State, long Ticks, bool IsRedirected = false);
