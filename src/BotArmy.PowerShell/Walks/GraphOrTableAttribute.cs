namespace BotArmy.PowerShell.Walks;

/// <summary>Lets a graph be given as the plain data of its ToHashtable(), which is how a walk travels.</summary>
internal sealed class GraphOrTableAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        UserValue.Unwrap(inputData) is IDictionary table ? Graph.FromHashtable(table) : inputData;
}
