using BotArmy.Host.Demo.Web;

namespace BotArmy.Host.Demo.Albums;

/// <summary>
/// Eight editing steps that take no input, for random walks. With the bug planted, a user who crops, later rotates
/// and later undoes, with no save in between, gets status 500.
/// </summary>
internal sealed class PhotoEditor(FaultInjection faults, Sessions sessions)
{
    private const int MaxUsers = 200_000;

    private static readonly string[] Tools = ["crop", "rotate", "flip", "blur", "sharpen", "brighten", "undo", "save"];
    private static readonly string[] Trigger = ["crop", "rotate", "undo"];

    /// <summary>How many steps of the trigger each user has taken, for those who have taken any.</summary>
    private readonly Dictionary<string, int> progress = [];

    public void Map(IEndpointRouteBuilder routes)
    {
        foreach (var tool in Tools)
        {
            routes.On($"POST /editor/{tool}", request =>
                faults.Settings.Bug && Breaks(sessions.FindUser(request) ?? "", tool)
                    ? Routing.Error(500, "The editor's history is corrupt.")
                    : Results.Json(new { tool }));
        }
    }

    public void Clear()
    {
        lock (progress)
        {
            progress.Clear();
        }
    }

    private bool Breaks(string user, string tool)
    {
        lock (progress)
        {
            progress.Remove(user, out var taken);
            taken = tool == "save" ? 0 : tool == Trigger[taken] ? taken + 1 : taken;
            if (taken > 0 && taken < Trigger.Length && progress.Count < MaxUsers)
            {
                progress[user] = taken;
            }

            return taken == Trigger.Length;
        }
    }
}
