namespace BotArmy.PowerShell.Answers;

/// <summary>Reads 10 and '10%' alike, as ten percent.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PercentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var text = LanguagePrimitives.ConvertTo<string>(inputData).Trim();
        return UserValue.Number(text.TrimEnd('%')) is >= 0 and < double.PositiveInfinity and var percent
            ? percent
            : throw new ArgumentTransformationMetadataException($"'{text}' is not a percentage. Write 10 or '10%'.");
    }
}
