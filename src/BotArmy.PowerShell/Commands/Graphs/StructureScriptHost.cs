using System.Management.Automation;
using System.Management.Automation.Internal;
using System.Runtime.CompilerServices;
using BotArmy.Structures.Values;

namespace BotArmy.PowerShell.Commands.Graphs;

/// <summary>Teaches graphs and hierarchies PowerShell's values. PowerShell calls it when the module loads.</summary>
public sealed class StructureScriptHost : IScriptHost, IModuleAssemblyInitializer
{
    private static readonly ConditionalWeakTable<Delegate, ScriptBlock?> Sources = [];

    void IModuleAssemblyInitializer.OnImport() => UserValue.Host = this;

    object? IScriptHost.Unwrap(object? value) => Unwrap(value);

    IEnumerable<KeyValuePair<string, object?>>? IScriptHost.Members(object value) => (value as PSObject)?.Properties
        .Where(property => property.IsGettable)
        .Select(property => KeyValuePair.Create(property.Name, Unwrap(property.Value)));

    Func<T, TResult> IScriptHost.Adapt<T, TResult>(Func<T, TResult> callback) =>
        Sources.GetValue(callback, SourceOf) is { } block ? Callback<T, TResult>(block)! : callback;

    /// <summary>Calls a script block with its argument both in <c>$_</c> and as its first parameter.</summary>
    internal static Func<T, TResult>? Callback<T, TResult>(ScriptBlock? block) => block is null ? null : argument =>
    {
        var output = block.InvokeWithContext(null, [new PSVariable("_", argument)], [argument]);
        var result = output.Count > 1 ? output.Select(Unwrap).ToArray() : Unwrap(output.FirstOrDefault());
        return typeof(TResult) == typeof(bool)
            ? (TResult)(object)LanguagePrimitives.IsTrue(result)
            : result is TResult same ? same : LanguagePrimitives.ConvertTo<TResult>(result);
    };

    private static object? Unwrap(object? value) => value switch
    {
        PSObject nothing when ReferenceEquals(nothing, AutomationNull.Value) => null,
        PSObject { BaseObject: not PSCustomObject and var inner } => inner,
        _ => value,
    };

    // PowerShell turns a script block into a delegate that leaves $_ unset, so that { $_.Weight -gt 1 } would be false
    // for every edge. That delegate is a compiled expression, which keeps the block among its constants.
    private static ScriptBlock? SourceOf(Delegate callback) =>
        callback.Target?.GetType() is { FullName: "System.Runtime.CompilerServices.Closure" } closure
            ? (closure.GetField("Constants")?.GetValue(callback.Target) as object[])
                ?.OfType<ScriptBlock>().FirstOrDefault()
            : null;
}
