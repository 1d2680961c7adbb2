using Orleans.Storage;

namespace BotArmy.Cluster.Storage;

/// <summary>All that Orleans's storage sees of a grain's state.</summary>
[GenerateSerializer]
internal sealed class SealedRecord
{
    [Id(0)]
    public byte[] Bytes { get; set; } = [];

    /// <summary>Stores the bytes as they are.</summary>
    internal sealed class Serializer : IGrainStorageSerializer
    {
        public BinaryData Serialize<T>(T? value) => new(((SealedRecord)(object)value!).Bytes);

        public T Deserialize<T>(BinaryData input) => (T)(object)new SealedRecord { Bytes = input.ToArray() };
    }
}
