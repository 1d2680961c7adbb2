namespace BotArmy.Reporting.Live;

/// <summary>What the dashboard reads of an HTTP request, whichever server took it.</summary>
/// <param name="Route">The path below the dashboard's own, with no leading slash: empty for the page.</param>
/// <param name="Query">Gives a parameter by name, or null.</param>
/// <param name="Header">Gives a header by name, or null.</param>
public sealed record DashboardRequest(
    string Method, string Route, Func<string, string?> Query, Func<string, string?> Header);
