using System.Buffers.Binary;

namespace BotArmy.Protocols.Grpc.Protobuf;

/// <summary>One value in protobuf's binary form: a number's bits, or bytes.</summary>
internal readonly record struct WireField(int Number, WireType Wire, ulong Bits, ReadOnlyMemory<byte> Bytes)
{
    public static WireField Of(int number, ReadOnlyMemory<byte> bytes) => new(number, WireType.Bytes, 0, bytes);

    /// <summary>The fields of a message. The groups of proto2 are passed over.</summary>
    /// <exception cref="InvalidDataException">The bytes are no message.</exception>
    public static List<WireField> AllIn(ReadOnlyMemory<byte> rest)
    {
        var fields = new List<WireField>();
        for (var groups = 0; !rest.IsEmpty;)
        {
            var tag = ReadVarint(ref rest);
            var field = Read((int)(tag >> 3), (WireType)(tag & 7), ref rest);
            groups += field.Wire == WireType.GroupStart ? 1 : 0;
            if (groups == 0)
            {
                fields.Add(field);
            }

            groups -= field.Wire == WireType.GroupEnd ? 1 : 0;
        }

        return fields;
    }

    /// <summary>Reads a value whose tag is known.</summary>
    public static WireField Read(int number, WireType wire, ref ReadOnlyMemory<byte> rest) => wire switch
    {
        _ when number <= 0 => throw Damaged(),
        WireType.Varint => new(number, wire, ReadVarint(ref rest), default),
        WireType.Fixed64 => new(number, wire, BinaryPrimitives.ReadUInt64LittleEndian(Take(8, ref rest).Span), default),
        WireType.Fixed32 => new(number, wire, BinaryPrimitives.ReadUInt32LittleEndian(Take(4, ref rest).Span), default),
        WireType.Bytes => Of(number, Take(ReadVarint(ref rest), ref rest)),
        WireType.GroupStart or WireType.GroupEnd => new(number, wire, 0, default),
        _ => throw Damaged(),
    };

    public void Write(List<byte> output, bool hasTag = true)
    {
        if (hasTag)
        {
            WriteVarint(((ulong)Number << 3) | (uint)Wire, output);
        }

        if (Wire is WireType.Varint or WireType.Bytes)
        {
            WriteVarint(Wire == WireType.Bytes ? (ulong)Bytes.Length : Bits, output);
            output.AddRange(Bytes.Span);
            return;
        }

        Span<byte> bytes = stackalloc byte[8];
        BinaryPrimitives.WriteUInt64LittleEndian(bytes, Bits);
        output.AddRange(bytes[..(Wire == WireType.Fixed32 ? 4 : 8)]);
    }

    private static void WriteVarint(ulong value, List<byte> output)
    {
        for (; value >= 0x80; value >>= 7)
        {
            output.Add((byte)(value | 0x80));
        }

        output.Add((byte)value);
    }

    private static ulong ReadVarint(ref ReadOnlyMemory<byte> rest)
    {
        var value = 0UL;
        for (var shift = 0; shift < 70; shift += 7)
        {
            var next = Take(1, ref rest).Span[0];
            value |= (next & 0x7FUL) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Damaged();
    }

    private static ReadOnlyMemory<byte> Take(ulong count, ref ReadOnlyMemory<byte> rest)
    {
        var taken = count <= (ulong)rest.Length ? rest[..(int)count] : throw Damaged();
        rest = rest[taken.Length..];
        return taken;
    }

    private static InvalidDataException Damaged() => new("The bytes are not protobuf, or are cut short.");
}
