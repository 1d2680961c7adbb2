using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Expecting;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;
using Microsoft.AspNetCore.SignalR;

namespace BotArmy.Protocols.Hubs;

/// <summary>Makes a call on a hub's connection. It waits for one that is reconnecting, within its time-out.</summary>
internal sealed class HubSender(IBot bot, LiveConnection? connection, string? expected) : IRequestSender
{
    private const string Thrown = "HubException: ";

    private static readonly ResponseHead Answered = new("HTTP/1.1 200\nContent-Type: application/json\n"u8.ToArray());

    public async ValueTask<BotResponse> SendAsync(
        Request request, SendOptions sending, BoundLogin? login, CancellationToken token)
    {
        var clock = bot.Run.Clock;
        var started = clock.Now;
        using var limit = new CancellationTokenSource(Clock.ForTimer(sending.Timeout), clock.Time);
        using var link = token.UnsafeRegister(static limit => ((CancellationTokenSource)limit!).Cancel(), limit);
        var dropped = Task.CompletedTask;
        try
        {
            await (connection?.Settled.WaitAsync(limit.Token) ?? Task.CompletedTask);
            if (connection?.Current is not OpenHub hub)
            {
                return Failure(connection?.Disconnection?.Cause ?? "No hub is connected");
            }

            dropped = connection.Dropped;
            sending.Details.BytesSent = request.Body!.Length;
            return Answer(await hub.InvokeAsync(request.Method, request.Body, limit.Token), null);
        }
        catch (HubException fault) when (connection!.Current is OpenHub { IsClosing: false })
        {
            // The server puts the same sentence before whatever a method throws on purpose.
            return Answer("", fault.Message.Split(Thrown, 2)[^1]);
        }
        catch (Exception fault)
        {
            token.ThrowIfCancellationRequested();
            if (limit.IsCancellationRequested)
            {
                return Failure($"Timed out after {Durations.Format(sending.Timeout)}");
            }

            // Until the loss is known, a looping tree would fail call after call.
            var failure = Failure(OpenHub.CauseOf(fault is InvalidOperationException ? null : fault, bot.Run));
            await clock.EndsWithinAsync(dropped, LiveConnection.LongestClose, token);
            return failure;
        }

        BotResponse Failure(string cause) =>
            new(bot, request.Uri, null, [], clock.Now - started, sending.Details) { Request = request, Error = cause };

        BotResponse Answer(string json, string? error)
        {
            var body = Encoding.UTF8.GetBytes(json);
            sending.Details.BytesReceived = body.Length;
            return new(bot, request.Uri, Answered, body, clock.Now - started, sending.Details)
            {
                Request = request,
                Label = error is null ? "Result" : "Hub error",
                Error = ErrorExpectation.Judge("Hub error", error, expected),
                Reason = error,
            };
        }
    }
}
