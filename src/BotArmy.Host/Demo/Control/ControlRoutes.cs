using BotArmy.Host.Demo.Albums;
using BotArmy.Host.Demo.Live;
using BotArmy.Host.Demo.Web;

namespace BotArmy.Host.Demo.Control;

/// <summary>Steers the server while it runs. These requests are never counted, delayed or failed.</summary>
internal sealed class ControlRoutes(
    FaultInjection faults, RequestCounts counts, AlbumStore store, PhotoEditor editor, LiveRoutes live)
{
    public const string Prefix = "/control";

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.On($"GET {Prefix}/settings", _ => Results.Json(faults.Settings));
        routes.On($"POST {Prefix}/settings", ChangeSettingsAsync);
        routes.On($"GET {Prefix}/counts", _ =>
        {
            var byRoute = counts.ByRoute();
            return Results.Json(new { total = byRoute.Values.Sum(), routes = byRoute, live.OpenConnections });
        });
        routes.On($"POST {Prefix}/freeze", async request =>
        {
            var field = await request.ReadFieldsAsync();
            var durationMs = RequestInput.Number(field("durationMs"), "durationMs", 0, DemoSettings.MaxDelayMs);
            faults.Freeze(durationMs ?? 1000);
            return Results.NoContent();
        });
        routes.OnChange($"POST {Prefix}/disconnect", _ => live.DropAll());
        routes.OnChange($"POST {Prefix}/reset", _ =>
        {
            counts.Clear();
            store.Clear();
            editor.Clear();
            faults.ClearQueue();
        });
    }

    /// <summary>Changes the settings that the body names, and keeps the others.</summary>
    private async Task<IResult> ChangeSettingsAsync(HttpRequest request)
    {
        var changes = await request.ReadObjectAsync();
        var merged = JsonSerializer.SerializeToNode(faults.Settings, JsonSerializerOptions.Web)!;
        foreach (var (name, value) in changes)
        {
            merged[name] = value;
        }

        var settings = merged.Deserialize<DemoSettings>(JsonSerializerOptions.Web)!;
        return settings.Fault() is { } fault ? Routing.Error(400, fault) : Results.Json(faults.Settings = settings);
    }
}
