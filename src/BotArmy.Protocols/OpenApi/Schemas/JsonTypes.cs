namespace BotArmy.Protocols.OpenApi.Schemas;

/// <summary>The types that a schema allows. One that names none allows all.</summary>
[Flags]
public enum JsonTypes
{
    None = 0,
    Null = 1,
    Truth = 2,
    Whole = 4,
    Number = 8,
    Text = 16,
    List = 32,
    Table = 64,
}
