using PuppeteerSharp;

namespace BotArmy.Reporting.Tests.Page;

/// <summary>One headless browser for the tests of a class, started when the first of them needs it.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private const int Patience = 120_000;

    private readonly Lazy<Task<IBrowser>> browser = new(() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = ProgramFactAttribute.Find("chromium"),
        Timeout = Patience,
        Args =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync",

            // Chromium does not start as root with its sandbox on.
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ],
    }));

    /// <param name="faults">
    /// Gets each console error, each uncaught exception, and each request to another address.
    /// </param>
    public async Task<IPage> OpenAsync(Uri address, List<string> faults, int width = 1280)
    {
        var page = await (await browser.Value).NewPageAsync();
        var own = address.IsFile ? address.AbsoluteUri : address.GetLeftPart(UriPartial.Authority);
        (page.DefaultTimeout, page.DefaultNavigationTimeout) = (Patience, Patience);
        page.Console += (_, said) => Note(
            said.Message.Type is ConsoleType.Error or ConsoleType.Warning, said.Message.Text);
        page.PageError += (_, thrown) => Note(true, thrown.Message);
        page.Request += (_, sent) => Note(
            !new[] { own, "data:" }.Any(start => sent.Request.Url.StartsWith(start, StringComparison.Ordinal)),
            sent.Request.Url);
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 900 });
        await page.GoToAsync(address.AbsoluteUri);
        return page;

        void Note(bool isFault, string text) => faults.AddRange(isFault ? [text] : []);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (browser.IsValueCreated)
        {
            await (await browser.Value).DisposeAsync();
        }
    }
}
