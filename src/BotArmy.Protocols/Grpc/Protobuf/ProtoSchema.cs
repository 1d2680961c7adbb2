using Google.Protobuf.Reflection;

namespace BotArmy.Protocols.Grpc.Protobuf;

/// <summary>The messages and methods of a set of .proto files. It never changes, so all bots read it.</summary>
public sealed class ProtoSchema
{
    private const int MostSuggested = 3;

    private readonly Dictionary<string, ProtoMessage> messages = [];
    private readonly Dictionary<string, EnumDescriptorProto> enums = [];
    private readonly List<ProtoMethod> methods = [];

    /// <param name="files">Each as the bytes of a FileDescriptorProto.</param>
    /// <exception cref="InvalidDataException">The bytes are something else.</exception>
    public ProtoSchema(IEnumerable<ReadOnlyMemory<byte>> files)
    {
        var read = files.Select(Read).DistinctBy(file => file.Name).ToList();
        foreach (var file in read)
        {
            Add(file, ScopeOf(file), file.MessageTypes, file.EnumTypes);
        }

        foreach (var message in messages.Values)
        {
            message.Link(name => messages.GetValueOrDefault(name[1..]), name => enums.GetValueOrDefault(name[1..]));
        }

        methods.AddRange(
            from file in read
            from service in file.Services
            from method in service.Methods
            select new ProtoMethod(
                ScopeOf(file) + service.Name, method.Name, Require(method.InputType), Require(method.OutputType))
            {
                TakesStream = method.ClientStreaming,
                GivesStream = method.ServerStreaming,
            });
    }

    /// <summary>From the bytes of a FileDescriptorSet, as protoc writes it with --descriptor_set_out.</summary>
    public static ProtoSchema OfSet(byte[] set)
    {
        try
        {
            return new(WireField.AllIn(set).Where(field => field.Number == 1).Select(field => field.Bytes));
        }
        catch (InvalidDataException fault)
        {
            throw new BotArmyException(
                ErrorId.InvalidFile, $"-Proto is neither a .proto file nor a whole descriptor set. {fault.Message}");
        }
    }

    public static FileDescriptorProto Read(ReadOnlyMemory<byte> file)
    {
        try
        {
            return FileDescriptorSet.Serializer.Deserialize<FileDescriptorProto>(file);
        }
        catch (Exception fault) when (fault is ProtoBuf.ProtoException or IOException or InvalidOperationException)
        {
            throw new InvalidDataException("A descriptor is damaged.", fault);
        }
    }

    /// <summary>A refusal's last sentence.</summary>
    public static string Suggest(string word, IEnumerable<string> known) =>
        Wording.NearestFirst(known, word).Take(MostSuggested).ToList() is [_, ..] nearest
            ? $"The nearest: {string.Join(", ", nearest)}."
            : "It has none.";

    public ProtoMessage? FindMessage(string fullName) => messages.GetValueOrDefault(fullName);

    /// <param name="name">package.Service/Method, in any case. The package may be left out.</param>
    public ProtoMethod FindMethod(string name)
    {
        var wanted = "." + name.TrimStart('/').Replace('/', '.');
        var fitting = methods.FindAll(
            each => $".{each.Service}.{each.Name}".EndsWith(wanted, StringComparison.OrdinalIgnoreCase));
        var exact = fitting.Find(each => $".{each.Service}.{each.Name}" == wanted);
        var hasPackage = name.Split('/')[0].Contains('.');
        return exact ?? (fitting is [var only] ? only : throw new BotArmyException(
            ErrorId.NotFound,
            fitting is []
                ? $"There is no gRPC method '{name}'. "
                    + Suggest(name, methods.Select(each => hasPackage ? each.Path : each.Path.Split('.')[^1]))
                : $"'{name}' may be any of {string.Join(", ", fitting.Select(each => each.Path))}. Write it in full."));
    }

    private static string ScopeOf(FileDescriptorProto file) => file.Package == "" ? "" : $"{file.Package}.";

    private ProtoMessage Require(string typeName) =>
        FindMessage(typeName.TrimStart('.')) ?? throw new InvalidDataException($"{typeName} is not described.");

    private void Add(
        FileDescriptorProto file, string scope, List<DescriptorProto> types, List<EnumDescriptorProto> kinds)
    {
        kinds.ForEach(kind => enums[scope + kind.Name] = kind);
        foreach (var type in types)
        {
            messages[scope + type.Name] = new ProtoMessage(this, scope + type.Name, type, file.Syntax);
            Add(file, $"{scope}{type.Name}.", type.NestedTypes, type.EnumTypes);
        }
    }
}
