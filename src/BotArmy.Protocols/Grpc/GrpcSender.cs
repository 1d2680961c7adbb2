using System.Collections.Concurrent;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;
using Grpc.Core;

namespace BotArmy.Protocols.Grpc;

/// <summary>Makes a bot's gRPC call over its own connections, and gives the reply as a response with JSON.</summary>
internal sealed class GrpcSender(HttpSession session, GrpcCall call) : IRequestSender
{
    private static readonly BotLocal<ConcurrentDictionary<Origin, (BoundLogin? Login, GrpcClient Client)>> Clients =
        new(static _ => new(concurrencyLevel: 1, capacity: 1));

    private static readonly ResponseHead Unread = HeadOf(new GrpcReply());

    public async ValueTask<BotResponse> SendAsync(
        Request request, SendOptions sending, BoundLogin? login, CancellationToken token)
    {
        if (login?.Renew(request) is { } renewal && await renewal.WaitAsync(token) is { } failure)
        {
            return session.Unsent(request, sending, failure);
        }

        var run = session.Bot.Run;
        var started = run.Clock.Now;
        BoundMethod method;
        try
        {
            method = await call.BindAsync(run, request, login, sending.Timeout, token);
        }
        catch (ReflectionException fault)
        {
            return Unanswered(request, sending, run.Clock.Now - started, fault.Message);
        }

        var messages = method.Encode(request.Body);
        var outgoing = login?.AddToken(request) ?? request;
        Header[] headers = sending.TraceId is null || request.Names("traceparent")
            ? outgoing.Headers
            : [.. outgoing.Headers, new("traceparent", TraceParents.HeaderFor(sending.TraceId))];
        var client = ClientFor(request, login?.TransportFor(request) is null ? null : login);
        var metadata = headers is [] ? null : GrpcClient.MetadataOf(headers);
        started = run.Clock.Now;
        var options = new CallOptions(metadata, DateTime.UtcNow + sending.Timeout, token);
        var reply = await client.CallAsync(method.Wire, messages, options, sending.Details, sending.KeepsBody);
        var duration = run.Clock.Now - started;
        token.ThrowIfCancellationRequested();
        if (reply.Status.StatusCode == StatusCode.Unauthenticated)
        {
            login?.Tokens?.NoteRefusal(outgoing["Authorization"], null);
        }

        return GrpcCauses.OfNetwork(reply.Status, run) is { } why
            ? Unanswered(request, sending, duration, $"{GrpcCauses.LabelOf(reply.Status.StatusCode)}: {why}")
            : Answered(request, sending, duration, method, reply);
    }

    private static ResponseHead HeadOf(GrpcReply reply) => new(Encoding.UTF8.GetBytes(string.Concat(
    [
        $"HTTP/2.0 200\nContent-Type: application/json\ngrpc-status: {reply.Status.StatusCode:D}\n",
        reply.Status.Detail is { Length: > 0 } detail ? $"grpc-message: {Wording.OneLine(detail)}\n" : "",
        .. reply.Metadata.Where(entry => entry.Key != "content-type").Select(
            entry => $"{entry.Key}: {(entry.IsBinary ? Convert.ToBase64String(entry.ValueBytes) : entry.Value)}\n"),
    ])));

    private BotResponse Unanswered(Request request, SendOptions sending, TimeSpan duration, string cause) =>
        new(session.Bot, request.Uri, null, [], duration, sending.Details) { Request = request, Error = cause };

    private BotResponse Answered(
        Request request, SendOptions sending, TimeSpan duration, BoundMethod method, GrpcReply reply)
    {
        var code = reply.Status.StatusCode;
        byte[] body;
        try
        {
            body = sending.KeepsBody ? method.Decode(reply.Messages) : [];
        }
        catch (InvalidDataException fault)
        {
            return Unanswered(request, sending, duration, $"Invalid response: {fault.Message.TrimEnd('.')}");
        }

        var label = code == StatusCode.OK ? "gRPC OK" : GrpcCauses.LabelOf(code);
        var isOurDeadline = code == StatusCode.DeadlineExceeded && duration >= sending.Timeout * 0.9;
        var head = sending.KeepsBody ? HeadOf(reply) : Unread;
        return new(session.Bot, request.Uri, head, body, duration, sending.Details)
        {
            Request = request,
            Label = label,
            Error = call.Expected.Contains(code) ? null
                : call.Expected is [StatusCode.OK] ? label
                : $"{label}, expected {string.Join(" or ", call.Expected)}",
            Reason = isOurDeadline ? $"timed out after {Durations.Format(sending.Timeout)}" : reply.Status.Detail,
        };
    }

    /// <param name="login">Only one that has connections of its own.</param>
    private GrpcClient ClientFor(Request request, BoundLogin? login)
    {
        var clients = Clients.Of(session.Bot);
        if (!clients.TryGetValue(request.Origin, out var known) || known.Login != login)
        {
            var owner = session;
            var handler = new SessionHandler(owner.Cookies, new("POST", request.Uri, []), login, () => owner.Invoker);
            clients[request.Origin] = known = (login, new(request.Uri, handler, owner.Service.Options.MaximumBodySize));
        }

        return known.Client;
    }
}
