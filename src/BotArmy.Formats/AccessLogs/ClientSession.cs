namespace BotArmy.Formats.AccessLogs;

/// <summary>Where one client's visit has got to.</summary>
/// <param name="IsRedirected">Whether its last request was a redirect that a bot would follow by itself.</param>
internal record struct ClientSession(ulong Client, RouteStats State, long Ticks, bool IsRedirected = false);
