using System.Runtime.CompilerServices;

namespace BotArmy.Scripting.Values;

/// <summary>Lets compiled code call script blocks as users expect them to be called.</summary>
public static class Callbacks
{
    private static readonly ConditionalWeakTable<Delegate, ScriptBlock?> Sources = [];

    internal static Func<T, TResult> Adapt<T, TResult>(Func<T, TResult> callback) =>
        Sources.GetValue(callback, SourceOf) is { } block ? From<T, TResult>(block)! : callback;

    /// <summary>Calls a script block with its argument both in <c>$_</c> and as its first parameter.</summary>
    public static Func<T, TResult>? From<T, TResult>(object? script) =>
        script is ScriptBlock block ? argument => Call<TResult>(block, argument) : null;

    private static TResult Call<TResult>(ScriptBlock block, object? argument)
    {
        var output = block.InvokeWithContext(null, [new PSVariable("_", argument)], [argument])
            .Select(UserValue.Unwrap).ToArray();
        var result = output.Length > 1 ? output : output.FirstOrDefault();
        return typeof(TResult) == typeof(bool)
            ? (TResult)(object)LanguagePrimitives.IsTrue(result)
            : result is TResult same ? same : LanguagePrimitives.ConvertTo<TResult>(result);
    }

    // PowerShell turns a script block into a delegate that leaves $_ unset, so that { $_.Weight -gt 1 } would be false
    // for every edge. That delegate is a compiled expression, which keeps the block among its constants.
    private static ScriptBlock? SourceOf(Delegate callback) =>
        callback.Target?.GetType() is { FullName: "System.Runtime.CompilerServices.Closure" } closure
            ? (closure.GetField("Constants")?.GetValue(callback.Target) as object[])
                ?.OfType<ScriptBlock>().FirstOrDefault()
            : null;
}
