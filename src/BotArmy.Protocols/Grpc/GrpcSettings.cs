using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Grpc;

/// <summary>The arguments of New-BtGrpc and of Invoke-BotGrpc.</summary>
public sealed record GrpcSettings(string Method) : ExchangeSettings
{
    /// <summary>A table or JSON text; for a method that takes a stream, a list of them.</summary>
    public object? Message { get; init; }

    /// <summary>Null for the run's -BaseUri.</summary>
    public string? Uri { get; init; }

    /// <summary>A FileDescriptorSet, with all that it imports. Null to ask the server.</summary>
    public byte[]? Proto { get; init; }

    /// <summary>Names or numbers. They stand in for <see cref="ExchangeSettings.ExpectStatus"/>.</summary>
    public string[]? Statuses { get; init; }

    public override GrpcSettings Snapshot() => (GrpcSettings)base.Snapshot() with { Message = PlainData.Copy(Message) };

    public override IEnumerable<(string Name, object? Value)> ToArguments() =>
    [
        (nameof(Method), Method), (nameof(Message), Message), (nameof(Uri), Uri), (nameof(Proto), Proto),
        (nameof(ExpectStatus), Statuses), .. base.ToArguments().Where(each => each.Name != nameof(ExpectStatus)),
    ];
}
