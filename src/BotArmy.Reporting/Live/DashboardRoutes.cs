using BotArmy.Engine.Armies;
using BotArmy.Engine.Load;
using BotArmy.Reporting.Exports;
using BotArmy.Reporting.Page;
using BotArmy.Reporting.Telemetry;

namespace BotArmy.Reporting.Live;

/// <summary>
/// One army's dashboard, apart from any server. The page's links are relative, so it can stand under any path.
/// </summary>
public sealed class DashboardRoutes(IWatchedArmy army, DashboardGuard guard, TimeProvider time)
{
    internal PageFeed Feed { get; } = new(army, new Clock(time));

    public async Task<DashboardReply> AnswerAsync(DashboardRequest request)
    {
        try
        {
            return guard.Refuse(request) ?? await RouteAsync(request);
        }
        catch (BotArmyException refusal)
        {
            return DashboardReply.Text(409, refusal.Message);
        }
    }

    private static DashboardReply Page(byte[] data) =>
        DashboardReply.Of("text/html", body => PageHtml.Write(body, data));

    private static ResultFormat? FormatOf(string route) =>
        ResultFormat.All.FirstOrDefault(format => route == "result" + format.Extension);

    private async Task<DashboardReply> RouteAsync(DashboardRequest request) => (request.Method, request.Route) switch
    {
        ("GET", "") => Page(await Feed.ReadAsync()),
        ("GET", "data") => new DashboardReply(200, "application/json", await Feed.ReadAsync()),
        ("GET", "metrics") => await WriteAsync(PrometheusText.MediaType, PrometheusText.Write),
        ("GET", var file) when FormatOf(file) is { } format =>
            await WriteAsync(format.MediaType, (body, result) => format.Write(body, result, null)),
        ("POST", "stop") => await CommandAsync(army.StopAsync()),
        ("POST", "count") =>
            int.TryParse(request.Query("count"), NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            && count <= LoadPlan.MostBots
                ? await CommandAsync(army.SetCountAsync(count))
                : DashboardReply.Text(400, $"The count must be a whole number from 0 to {LoadPlan.MostBots}."),
        (_, "stop" or "count") => DashboardReply.Text(405, "This route takes a POST."),
        _ => DashboardReply.Text(404, "The dashboard has no such route."),
    };

    private async Task<DashboardReply> WriteAsync(string mediaType, Action<Stream, BotResult> write)
    {
        var result = await army.GetResultAsync();
        return DashboardReply.Of(mediaType, body => write(body, result));
    }

    private async Task<DashboardReply> CommandAsync(Task command)
    {
        await command;
        Feed.Expire();
        return DashboardReply.Text(200, "OK");
    }
}
