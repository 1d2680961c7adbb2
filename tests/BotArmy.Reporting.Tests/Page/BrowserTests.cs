using BotArmy.Engine.Results;
using BotArmy.Reporting.Live;
using BotArmy.Reporting.Tests.Live;
using PuppeteerSharp;

namespace BotArmy.Reporting.Tests.Page;

/// <summary>Each test also ends with no console error and no request to another address.</summary>
public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IAsyncLifetime
{
    private readonly string file = Path.Combine(Path.GetTempPath(), $"botarmy-{Guid.NewGuid():N}.html");
    private readonly List<string> faults = [];
    private IPage page;

    [ProgramFact("chromium")]
    public async Task A_report_shows_every_part_and_keeps_markup_as_text()
    {
        await OpenAsync(
            Samples.Hostile(), baseline: Samples.Result(Samples.Markup, [Samples.Markup, "Old"], slowdown: 0.2));
        await page.EvaluateExpressionAsync("""
            for (const element of document.querySelectorAll('main .chart')) {
              for (const seriesIndex of [0, 1]) {
                echarts.getInstanceByDom(element).dispatchAction({ type: 'showTip', seriesIndex, dataIndex: 1 });
              }
            }
            """);

        Assert.Equal([$"Failed {Samples.Markup}"], await TextsAsync("h1"));
        Assert.Equal(["✕ Fail", "✓ Pass", "✕ Fail"], await TextsAsync(".rules .pill"));
        Assert.Contains($"A warning about {Samples.Markup}", await TextsAsync("#verdict .warning"));
        Assert.Equal(["▲ Worse"], await TextsAsync("#comparison .heading .pill"));
        Assert.Equal(7, (await TextsAsync("main .chart svg")).Length);
        Assert.Equal(["Refundnever reached"], await TextsAsync(".node.unreached"));
        Assert.Equal([Samples.Markup, Samples.Formula, "Seed data"], await TextsAsync("#steps tbody button"));
        Assert.Equal(["$tree | Invoke-BtTree -Seed 42 -BotId 7"], await TextsAsync(".replay code"));
        Assert.Equal(["4bf92f3577b34da6a3ce929d0e0e4736"], await TextsAsync("#traces code"));
        Assert.Contains(Samples.Markup, await TextsAsync("#chart-journey .tip > b"));
        Assert.Empty(await TextsAsync("img, #stop:not([hidden])"));
    }

    [ProgramFact("chromium")]
    public async Task The_tree_the_table_and_a_distribution_work_by_keyboard()
    {
        await OpenAsync(Samples.Result());

        await PressAsync("[value=traffic]", "ArrowRight");
        Assert.Equal(["0%", "5%", ""], await TextsAsync(".node .amount"));
        await PressAsync(".node[tabindex='0']", "ArrowRight", "ArrowDown");
        Assert.StartsWith(
            "Browse · Request GET /Browse · 100 runs · 5 failed (5%)", (await TextsAsync("#inspector"))[0]);
        await PressAsync(":focus", "ArrowLeft", "ArrowLeft");
        Assert.Equal(["Shop"], await TextsAsync(".node b"));

        await PressAsync("[data-sort='2']", "Enter");
        Assert.Equal(["Failed"], await TextsAsync("[aria-sort=descending] :focus"));
        await PressAsync("#steps tbody button", "Enter");
        Assert.Equal(["Browse 100 runs, on a logarithmic scale"], await TextsAsync("dialog[open] h2"));
        Assert.Single(await TextsAsync("dialog .chart svg"));
    }

    [ProgramFact("chromium")]
    public async Task A_large_run_fits_a_phone_in_either_theme_and_is_whole_on_paper()
    {
        await OpenAsync(
            Samples.Result(steps: [.. Enumerable.Range(0, 500).Select(step => $"Step {step}")], points: 360),
            width: 360);
        await page.EmulateMediaFeaturesAsync(
            [new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = "dark" }]);
        await page.WaitForSelectorAsync("[data-theme=dark]");

        Assert.True(await page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        Assert.Equal(40, (await TextsAsync("#steps tbody tr")).Length);

        await page.EvaluateExpressionAsync("dispatchEvent(new Event('beforeprint'))");
        Assert.Equal(501, (await TextsAsync("[data-theme=light] #steps tbody tr")).Length);
    }

    [ProgramFact("chromium")]
    public async Task The_live_page_follows_and_commands_its_army_and_outlives_its_server()
    {
        var army = new ScriptedArmy(Samples.Hostile());
        using (var server = DashboardServer.Listen(0))
        {
            server.Serve(army);
            page = await chromium.OpenAsync(server.Address, faults);
            Assert.Equal(["10"], await TextsAsync(".node .here"));

            await PressAsync("#count", "End", "5", "Enter");
            await page.WaitForSelectorAsync(".node .here[aria-label='105 bots here']");
            await PressAsync("#stop", "Enter");
            Assert.Equal(BotArmyState.Running, army.State);
            await PressAsync("#stop", "Enter");
            await page.WaitForSelectorAsync("#stop[hidden]");
        }

        Assert.Equal([$"Failed {Samples.Markup}"], await TextsAsync("h1"));
        Assert.Empty(await TextsAsync("img, .node .here, #notice:not([hidden])"));
    }

    [ProgramFact("chromium")]
    public async Task A_run_that_measured_nothing_is_drawn_too()
    {
        await OpenAsync(
            ResultAccess.ToResult(Samples.Result().Record with { IsComplete = false, Totals = new(), Timeline = [] }));

        Assert.Equal(["Incomplete Shop"], await TextsAsync("h1"));
        Assert.DoesNotMatch("NaN|undefined|null|∞", (await TextsAsync("main"))[0]);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        File.Delete(file);
        await (page?.CloseAsync() ?? Task.CompletedTask);
        Assert.Empty(faults);
    }

    private async Task OpenAsync(BotResult result, BotResult baseline = null, int width = 1280)
    {
        await File.WriteAllTextAsync(file, Exported.As(".html", result, baseline));
        page = await chromium.OpenAsync(new Uri(file), faults, width);
    }

    private Task<string[]> TextsAsync(string selector) => page.EvaluateFunctionAsync<string[]>(
        "selector => [...document.querySelectorAll(selector)].map(element => element.textContent)", selector);

    private async Task PressAsync(string selector, params string[] keys)
    {
        await page.FocusAsync(selector);
        foreach (var key in keys)
        {
            await page.Keyboard.PressAsync(key);
        }
    }
}
