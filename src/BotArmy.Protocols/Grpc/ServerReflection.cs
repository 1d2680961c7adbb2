using System.Collections.Concurrent;
using BotArmy.Protocols.Grpc.Protobuf;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;
using Grpc.Core;

namespace BotArmy.Protocols.Grpc;

/// <summary>Asks a server for its schema, once in a run. These calls are not counted.</summary>
internal sealed class ServerReflection
{
    // The numbers of the fields in grpc.reflection's request and response.
    private const int FileByName = 3, FileBySymbol = 4, ListServices = 7;
    private const int Files = 4, Services = 6;

    private static readonly RunLocal<ConcurrentDictionary<Origin, Lazy<Task<ProtoSchema>>>> Known = new(_ => []);

    private readonly IRun run;
    private readonly GrpcClient client;
    private readonly DateTime deadline;
    private string version = "v1";

    private ServerReflection(IRun run, Request request, BoundLogin? login, TimeSpan timeout)
    {
        var service = HttpService.Of(run);
        var handler = new SessionHandler(new CookieJar(run.Clock.Time), request, login, () => service.Invoker);
        this.run = run;
        client = new GrpcClient(request.Uri, handler, HttpOptions.DefaultBodySize);
        deadline = DateTime.UtcNow + timeout;
    }

    /// <summary>A failure is not remembered, so the next call asks again.</summary>
    /// <exception cref="ReflectionException">The server did not tell.</exception>
    public static Task<ProtoSchema> OfAsync(IRun run, Request request, BoundLogin? login, TimeSpan timeout)
    {
        var known = Known.Of(run);
        if (known.TryGetValue(request.Origin, out var earlier) && earlier.Value is { IsFaulted: false } asked)
        {
            return asked;
        }

        known.TryRemove(KeyValuePair.Create(request.Origin, earlier!));
        var asking = new Lazy<Task<ProtoSchema>>(
            () => Task.Run(new ServerReflection(run, request, login, timeout).ReadAsync));
        return known.GetOrAdd(request.Origin, asking).Value;
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Inside(IEnumerable<ReadOnlyMemory<byte>> messages, int number) =>
        messages.SelectMany(WireField.AllIn).Where(field => field.Number == number).Select(field => field.Bytes);

    private async Task<ProtoSchema> ReadAsync()
    {
        try
        {
            var services = Inside(Inside(Inside(await AskAsync(ListServices, [""]), Services), 1), 1)
                .Select(name => Encoding.UTF8.GetString(name.Span));
            List<ReadOnlyMemory<byte>> files = [.. Inside(Inside(await AskAsync(FileBySymbol, services), Files), 1)];
            var asked = new HashSet<string>();

            // Most servers send what a file imports along with it.
            while (files.ConvertAll(ProtoSchema.Read) is var read && read.SelectMany(file => file.Dependencies)
                .Except(read.Select(file => file.Name)).Where(asked.Add).ToList() is [_, ..] lacking)
            {
                files.AddRange(Inside(Inside(await AskAsync(FileByName, lacking), Files), 1));
            }

            return new ProtoSchema(files);
        }
        catch (InvalidDataException fault)
        {
            throw new ReflectionException(StatusCode.Internal, fault.Message.TrimEnd('.'));
        }
    }

    private async Task<IEnumerable<ReadOnlyMemory<byte>>> AskAsync(int question, IEnumerable<string> names)
    {
        var messages = names.Select(name =>
        {
            var bytes = new List<byte>();
            WireField.Of(question, Encoding.UTF8.GetBytes(name)).Write(bytes);
            return bytes.ToArray();
        });
        var method = GrpcClient.MethodOf($"grpc.reflection.{version}.ServerReflection", "ServerReflectionInfo", false);
        var reply = await client.CallAsync(method, [.. messages], new(deadline: deadline), new(run.Clock), keeps: true);
        var code = reply.Status.StatusCode;
        if (code == StatusCode.Unimplemented && version == "v1")
        {
            version = "v1alpha";
            return await AskAsync(question, names);
        }

        var why = GrpcCauses.OfNetwork(reply.Status, run);
        return code == StatusCode.OK
            ? reply.Messages.Select(message => new ReadOnlyMemory<byte>(message))
            : throw new ReflectionException(code, GrpcCauses.LabelOf(code) + (why is null ? "" : $": {why}"));
    }
}
