namespace BotArmy.PowerShell.Common;

/// <summary>Refuses null, empty text and white space. PowerShell's own is not in PowerShell Standard.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ValidateNotBlankAttribute : ValidateArgumentsAttribute
{
    protected override void Validate(object? arguments, EngineIntrinsics engineIntrinsics)
    {
        if (UserValue.Unwrap(arguments) is var given && (given as IList ?? new[] { given }) is var items
            && (items.Count == 0 || items.Cast<object?>().Any(item => string.IsNullOrWhiteSpace(item?.ToString()))))
        {
            throw new ValidationMetadataException(
                "The argument is null, empty, or consists of only white-space characters. Give it a value.");
        }
    }
}
