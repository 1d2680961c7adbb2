using System.Diagnostics.CodeAnalysis;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Receiving;

namespace BotArmy.Protocols.Connections;

/// <summary>A bot's socket or event stream, from its opening through any reconnections to its end.</summary>
/// <remarks>
/// It is connecting while it has no opening, open while it has one, and over for good once either side ends it.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer holds nothing to release.")]
public sealed class LiveConnection(IBot bot, ConnectNode node, HttpSession session, Request request)
{
    public static readonly TimeSpan LongestClose = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly CancellationTokenSource closing = new();
    private TaskCompletionSource settled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile TaskCompletionSource? dropped;
    private volatile IOpenConnection? current;
    private volatile Disconnection? disconnection;
    private volatile bool isOver;
    private bool isDeathCounted;

    public IBot Bot => bot;

    public ConnectNode Node => node;

    public string Name => node.Name;

    public HttpSession Session => session;

    /// <summary>
    /// The handshake, with the bot's default headers as they were at the opening, and with no cookies.
    /// </summary>
    public Request Request => request;

    public SendLog Sends { get; } = new();

    public IOpenConnection? Current => current;

    public bool IsOver => isOver;

    /// <summary>How the other side ended it, if it did.</summary>
    public Disconnection? Disconnection => disconnection;

    /// <summary>Completes when it is open or over.</summary>
    public Task Settled => Volatile.Read(ref settled).Task;

    public BoundLogin? Login { get; init; }

    /// <summary>Completes when the latest opening has been given up.</summary>
    public Task Dropped => dropped?.Task ?? Task.CompletedTask;

    private Clock Clock => bot.Run.Clock;

    public async ValueTask<(Outcome Outcome, TimeSpan Duration)> OpenAsync(CancellationToken token)
    {
        IOpenConnection? opened = null;
        try
        {
            (opened, var outcome, var duration) = await ConnectAsync(null, token);
            return (outcome, duration);
        }
        finally
        {
            _ = KeepAsync(opened);
        }
    }

    /// <summary>Hands the bot a message, from the thread that read it.</summary>
    public void Deliver(BotMessage message, string counter)
    {
        bot.Count(counter);
        Receivers.Of(bot.Run).Hold(bot, message, Delivery.Post(bot, message, node.Connection.OnMessage), Sends.Latest);
    }

    /// <summary>
    /// The error that the bot dies of. Several of its channels may meet it, and only the first counts it.
    /// </summary>
    public Outcome Death()
    {
        var cause = isDeathCounted ? null : $"{Name}: {disconnection!.Cause}";
        isDeathCounted = true;
        return new Outcome(BtOutcome.Error, cause);
    }

    /// <summary>
    /// Closes it from this side. It returns in bounded time, whatever the server does, and never throws.
    /// </summary>
    public async Task CloseAsync(CancellationToken token)
    {
        using var open = End(null);
        if (open is null || token.IsCancellationRequested)
        {
            return;
        }

        using var limit = new CancellationTokenSource(LongestClose, Clock.Time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(limit.Token, token);
        var closed = open.CloseAsync(either.Token);
        await closed.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!closed.IsCompletedSuccessfully && either.IsCancellationRequested)
        {
            bot.Run.Warn($"{Name}: the server did not answer Close in time, so the connection was cut.");
        }
    }

    private async Task<(IOpenConnection?, Outcome, TimeSpan)> ConnectAsync(
        IOpenConnection? previous, CancellationToken token)
    {
        var timeout = node.Connection.Opening.Timeout ?? SendOptions.DefaultTimeout;
        var started = Clock.Now;
        using var limit = new CancellationTokenSource(Clock.ForTimer(timeout), Clock.Time);
        using var any = CancellationTokenSource.CreateLinkedTokenSource(limit.Token, closing.Token, token);
        try
        {
            return (await node.ConnectAsync(this, previous, any.Token), Outcome.Succeed, Clock.Now - started);
        }
        catch (Exception fault)
        {
            var outcome = token.IsCancellationRequested ? Outcome.Interrupted
                : closing.IsCancellationRequested ? Outcome.Fail("Disconnected before it was open")
                : limit.IsCancellationRequested ? Outcome.Fail($"Timed out after {Durations.Format(timeout)}")
                : Outcome.Fail(FailureCauses.Of(fault, bot.Run) ?? fault.Message);
            return (null, outcome, Clock.Now - started);
        }
    }

    private async Task KeepAsync(IOpenConnection? opened)
    {
        var backoff = new Backoff(bot);
        while (opened is not null && TrySetCurrent(opened))
        {
            var since = Clock.Now;
            var ended = await opened.Ended;
            if (!TrySetCurrent(null))
            {
                return;
            }

            opened.Dispose();
            if (ended.Kind != DisconnectionKind.Finished)
            {
                bot.Count("Connections lost");
            }

            if (!node.Connection.Reconnect || ended.IsFinal)
            {
                End(ended);
                return;
            }

            if (ended.Kind != DisconnectionKind.Finished)
            {
                bot.Post(new ReconnectionMail(this, Outcome.Fail(ended.Cause), null));
            }

            backoff.NoteUptime(Clock.Now - since);
            opened = await ReconnectAsync(opened, backoff);
        }

        opened?.Dispose();
        End(null);
    }

    private async Task<IOpenConnection?> ReconnectAsync(IOpenConnection previous, Backoff backoff)
    {
        while (true)
        {
            await Clock.UntilAsync(Clock.Now + backoff.Next(previous.RetryAfter), closing.Token);
            if (isOver)
            {
                return null;
            }

            var (next, outcome, duration) = await ConnectAsync(previous, closing.Token);
            if (outcome.Kind != BtOutcome.Interrupted)
            {
                bot.Post(new ReconnectionMail(this, outcome, duration));
            }

            if (next is not null)
            {
                return next;
            }
        }
    }

    /// <returns>False if the connection is over.</returns>
    private bool TrySetCurrent(IOpenConnection? next)
    {
        lock (gate)
        {
            if (isOver)
            {
                return false;
            }

            if (next is null)
            {
                settled = new(TaskCreationOptions.RunContinuationsAsynchronously);
                current = null;
                dropped?.TrySetResult();
            }
            else
            {
                dropped = new(TaskCreationOptions.RunContinuationsAsynchronously);
                current = next;
                settled.TrySetResult();
            }
        }

        bot.Wake();
        return true;
    }

    /// <returns>The opening, if there was one. It is the caller's to close.</returns>
    private IOpenConnection? End(Disconnection? byServer)
    {
        IOpenConnection? open;
        lock (gate)
        {
            if (isOver)
            {
                return null;
            }

            disconnection = byServer;
            if (byServer is { Kind: not DisconnectionKind.Finished })
            {
                // Posted first, so that no node can open the connection again without the bot having heard.
                bot.Post(new DisconnectionMail(this));
            }

            isOver = true;
            open = current;
            current = null;
            dropped?.TrySetResult();
            settled.TrySetResult();
        }

        _ = closing.CancelAsync();
        bot.Wake();
        return open;
    }
}
