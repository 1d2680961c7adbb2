using BotArmy.Formats.Protos;
using BotArmy.PowerShell.Http;
using BotArmy.Protocols.Grpc;

namespace BotArmy.PowerShell.Grpc;

/// <summary>The parameters that describe a gRPC call, in a tree and in a script alike.</summary>
public abstract class GrpcCommand : ExchangeCommand
{
    private protected GrpcCommand()
    {
    }

    /// <summary>The service and its method, as shop.Orders/Get. The package may be left out.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string Method { get; set; } = "";

    /// <summary>A hashtable, an object or JSON text. For a method that takes a stream, a list of them.</summary>
    [Parameter(Position = 1)]
    public object? Message { get; set; }

    /// <summary>
    /// The .proto file, or a descriptor set as a file or as bytes. Without it, the server is asked by reflection.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Proto { get; set; }

    /// <summary>Folders in which imports are looked for, before the file's own and the three above it.</summary>
    [Parameter]
    public string[] ImportPath { get; set; } = [];

    /// <summary>The server, as https://host:port. The default is that of the run's -BaseUri.</summary>
    [Parameter]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Uri { get; set; }

    /// <summary>The statuses that succeed, by name or number, such as NotFound. Without it, only OK does.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(StatusCompleter))]
    public new string[]? ExpectStatus { get; set; }

    private protected GrpcCall ToCall(bool expands)
    {
        var settings = new GrpcSettings(Method)
        {
            Message = Message,
            Uri = Uri,
            Statuses = ExpectStatus,
            Proto = UserValue.Plain(Proto) switch
            {
                null => null,
                byte[] set => set,
                var file => ProtoFiles.Read(
                    this.FullPath((file as FileInfo)?.FullName ?? UserValue.Text(file)),
                    Array.ConvertAll(ImportPath, this.FullPath)),
            },
        };
        return new(WithShared(settings), expands);
    }

    private sealed class StatusCompleter : Completer
    {
        protected override IEnumerable<string> Candidates(CompletionSite site) => GrpcCall.StatusNames;
    }
}
