using BotArmy.Engine.Bots;
using BotArmy.Plugins;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Tests.Http;

/// <summary>One bot whose requests a test sends by hand.</summary>
internal sealed class TestBot(Run run, bool blocks = false, long id = 0) : IDisposable
{
    public TestBot(HttpOptions options, bool blocks = false)
        : this(NewRun(new RequestNode(null, new("/")), options), blocks)
    {
    }

    public Bot Bot { get; } = new(run, run.Trees[0], id);

    public HttpSession Session => HttpSession.Of(Bot);

    public static Run NewRun(BtNode tree, HttpOptions options) => new(Plan(tree, options), TimeProvider.System);

    public static RunPlan Plan(BtNode tree, HttpOptions options) => new RunPlan([new(tree)], 1).With(options);

    /// <summary>Reads a value of a response's JSON by a dotted path, or null.</summary>
    public static object Read(BotResponse response, string path)
    {
        Assert.True(response.Json is not null, response.ToString());
        return path.Split('.').Aggregate(
            response.Json, (owner, name) => UserValue.TryGetMember(owner, name, out var value) ? value : null);
    }

    /// <summary>Another bot of the same run.</summary>
    public TestBot Neighbour(long other) => new(run, blocks, other);

    public Request Expand(RequestSettings settings) => Session.WithDefaults(
        new RequestTemplate(settings.Snapshot(), expands: true)
            .Expand(Bot, Session.Service.Options.BaseUri));

    public Task<BotResponse> GetAsync(string uri) => SendAsync(new(uri));

    public async Task<object> ReadAsync(string uri, string path) => Read(await GetAsync(uri), path);

    public Task<BotResponse> SendAsync(RequestSettings settings, CancellationToken token = default)
    {
        var timeout = settings.Timeout ?? SendOptions.DefaultTimeout;
        var sending = new SendOptions(timeout, settings.ExpectStatus, true, blocks) { Details = new(run.Clock) };
        var request = Expand(settings);
        return Task.Factory.StartNew(
            () => Session.SendAsync(request, sending, null, token).AsTask(),
            CancellationToken.None,
            blocks ? TaskCreationOptions.LongRunning : TaskCreationOptions.None,
            TaskScheduler.Default).Unwrap();
    }

    public void Dispose()
    {
        Session.Dispose();
        if (id == 0)
        {
            Session.Service.Dispose();
        }
    }
}
