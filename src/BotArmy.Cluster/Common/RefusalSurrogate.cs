namespace BotArmy.Cluster.Common;

/// <summary>Lets a grain's <see cref="BotArmyException"/> reach another server as one, with its id.</summary>
[GenerateSerializer]
internal struct RefusalSurrogate
{
    [Id(0)]
    public int Error { get; set; }

    [Id(1)]
    public string Message { get; set; }

    [RegisterConverter]
    internal sealed class Converter : IConverter<BotArmyException, RefusalSurrogate>
    {
        public BotArmyException ConvertFromSurrogate(in RefusalSurrogate surrogate) =>
            new((ErrorId)surrogate.Error, surrogate.Message);

        public RefusalSurrogate ConvertToSurrogate(in BotArmyException value) =>
            new() { Error = (int)value.Id, Message = value.Message };
    }
}
