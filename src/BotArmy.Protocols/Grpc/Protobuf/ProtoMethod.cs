namespace BotArmy.Protocols.Grpc.Protobuf;

/// <param name="Service">With its package.</param>
public sealed record ProtoMethod(string Service, string Name, ProtoMessage Input, ProtoMessage Output)
{
    public bool TakesStream { get; init; }

    public bool GivesStream { get; init; }

    public string Path => $"{Service}/{Name}";
}
