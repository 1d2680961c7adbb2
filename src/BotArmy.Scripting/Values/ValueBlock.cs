namespace BotArmy.Scripting.Values;

/// <summary>
/// Runs the block of an update or an initializer on the caller's thread, and reads its output as a value.
/// </summary>
public static class ValueBlock
{
    /// <summary>Compares a list with its copy, in which only plain values are still equal to the originals.</summary>
    private static readonly EqualityComparer<object?> Alike = EqualityComparer<object?>.Create(
        (one, other) => one is not (null or string or ValueType) || Equals(one, other));

    public static object? Create(object block) => AsValue(Run(block, null));

    /// <summary>
    /// PowerShell unrolls a list on its way out of a block, so a list of one would come back as its item, and an empty
    /// one as nothing. What was a list therefore stays one.
    /// </summary>
    public static object? Change(object block, string key, object? old)
    {
        var copy = WorkingCopy.Of(old);
        var output = Run(block, copy);
        if (ItemsOf(copy) is not { } items)
        {
            return output.Length > 0 ? AsValue(output)
                : copy is IDictionary or PSObject ? copy
                : throw new BotArmyException(
                    ErrorId.InvalidOperation,
                    $"The update of '{key}' output nothing. End the block with the new value, as in {{ $_ + 1 }}.");
        }

        var wasChangedInPlace = output.Length == 0 && !items.SequenceEqual(ItemsOf(old)!, Alike);
        return wasChangedInPlace || output.SequenceEqual(items) ? copy
            : output is [var only] && ItemsOf(only) is not null && !items.Contains(only) ? only
            : output;
    }

    private static object?[] Run(object block, object? value) =>
        [.. ((ScriptBlock)block).InvokeWithContext(null, [new PSVariable("_", value)], [value]).Select(Unwrap)];

    private static object? AsValue(object?[] output) => output.Length > 1 ? output : output.FirstOrDefault();

    private static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    private static object?[]? ItemsOf(object? value) =>
        LanguagePrimitives.GetEnumerable(value) is { } items ? [.. items.Cast<object?>().Select(Unwrap)] : null;
}
