namespace BotArmy.Plugins;

/// <summary>Reads a parameter as a duration. PowerShell's own conversion would take 30 for ticks, and '30' for days.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class DurationAttribute : ArgumentTransformationAttribute
{
    /// <summary>Refuses a duration of zero.</summary>
    public bool Positive { get; init; }

    /// <summary>
    /// PowerShell takes s, us and d for the suffixes of number types, so 1.5s arrives as 2, and 1d as 1. A bare
    /// argument still knows its text.
    /// </summary>
    internal static object? AsWritten(object? argument) =>
        argument is PSObject { BaseObject: short or ushort or decimal } number
            && number.ToString() is [.., 's' or 'S' or 'd' or 'D'] text
            ? text
            : argument;

    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        try
        {
            var duration = Durations.From(UserValue.Plain(AsWritten(inputData)));
            return Positive && duration == TimeSpan.Zero
                ? throw new ArgumentTransformationMetadataException("The duration must be more than zero.")
                : duration;
        }
        catch (BotArmyException fault)
        {
            throw new ArgumentTransformationMetadataException(fault.Message, fault);
        }
    }
}
