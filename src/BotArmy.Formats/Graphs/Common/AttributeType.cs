namespace BotArmy.Formats.Graphs.Common;

/// <summary>The types that both GraphML and GDF know, named as GraphML names them. Numbers widen downwards.</summary>
internal enum AttributeType
{
    String,
    Boolean,
    Int,
    Long,
    Float,
    Double,
}
