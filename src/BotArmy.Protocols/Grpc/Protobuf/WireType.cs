namespace BotArmy.Protocols.Grpc.Protobuf;

/// <summary>How protobuf lays out a value: the low three bits of its tag.</summary>
internal enum WireType
{
    Varint,
    Fixed64,
    Bytes,
    GroupStart,
    GroupEnd,
    Fixed32,
}
