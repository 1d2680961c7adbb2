namespace BotArmy.PowerShell.Answers;

/// <summary>Reads 10 and '10%' alike, as ten percent.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PercentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var text = LanguagePrimitives.ConvertTo<string>(inputData).Trim();
        return double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var percent)
            && double.IsFinite(percent) && percent >= 0
            ? percent
            : throw new ArgumentTransformationMetadataException($"'{text}' is not a percentage. Write 10 or '10%'.");
    }
}
