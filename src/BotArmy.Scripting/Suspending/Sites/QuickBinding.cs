using System.Management.Automation.Internal;
using System.Management.Automation.Language;
using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Interop;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>
/// Matches a call's arguments to a cmdlet's parameters: once for those in its text, and each time for a splat.
/// </summary>
internal sealed class QuickBinding
{
    private const string ErrorAction = "ErrorAction";
    private const int Present = -1;

    private readonly List<(string? Name, int Operand)> arguments = [];
    private readonly CmdletParameters parameters;
    private readonly IWaitBinder binder;
    private readonly bool mayHaveDefaults;

    private QuickBinding(WaitCommand command, bool mayHaveDefaults)
    {
        this.mayHaveDefaults = mayHaveDefaults;
        parameters = CmdletParameters.Of(command.Cmdlet);
        binder = command.Binder!;
    }

    /// <summary>The operands are the values of the call's arguments, in the order of its text.</summary>
    /// <param name="mayHaveDefaults">The script has captured $PSDefaultParameterValues, or names it.</param>
    /// <returns>Null if only PowerShell can tell what the call means.</returns>
    public static QuickBinding? For(CommandAst call, WaitCommand command, bool mayHaveDefaults)
    {
        var hasBlock = call.CommandElements.Any(element =>
            element is ScriptBlockExpressionAst or CommandParameterAst { Argument: ScriptBlockExpressionAst });
        var binding = command.Binder is null || hasBlock || call.Redirections.Count > 0
            ? null
            : new QuickBinding(command, mayHaveDefaults);
        return binding?.Read(call) == true ? binding : null;
    }

    public IWait? Bind(object?[] operands, EngineContext context) =>
        Match(operands, context) is { } bound ? binder.Bind(bound) : null;

    private Dictionary<string, object?>? Match(object?[] operands, EngineContext context)
    {
        var bound = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, operand) in arguments)
        {
            var value = operand == Present ? true : operands[operand];
            if (!(name is null ? TryAddSplat(bound, value) : TryAdd(bound, name, value)))
            {
                return null;
            }
        }

        // It matters only if there is an error, which the cmdlet then writes.
        var hasValidAction = !bound.Remove(ErrorAction, out var action)
            || (LanguagePrimitives.TryConvertTo(action, out ActionPreference preference)
                && preference != ActionPreference.Suspend);
        return hasValidAction && !(mayHaveDefaults && parameters.HasDefaults(context)) ? bound : null;
    }

    private static bool TryAdd(Dictionary<string, object?> bound, string name, object? value) =>
        (name == ErrorAction || !CommonParameterRules.Contains(name))
        && bound.TryAdd(name, AsArgument(value));

    // What PowerShell does to every argument.
    private static object? AsArgument(object? value) => value is object?[] items && items.Any(IsNothing)
        ? Array.ConvertAll(items, NullIfNothing)
        : NullIfNothing(value);

    private static bool IsNothing(object? value) => ReferenceEquals(value, AutomationNull.Value);

    private static object? NullIfNothing(object? value) => IsNothing(value) ? null : value;

    private bool TryAddSplat(Dictionary<string, object?> bound, object? splat)
    {
        if ((splat is PSObject wrapper ? wrapper.BaseObject : splat) is not IDictionary table)
        {
            return false;
        }

        foreach (DictionaryEntry entry in table)
        {
            if (parameters.Find(entry.Key.ToString()!) is not { } parameter
                || !TryAdd(bound, parameter.Name, entry.Value))
            {
                return false;
            }
        }

        return true;
    }

    private bool Read(CommandAst call)
    {
        var operand = 0;
        var positionals = 0;
        string? awaitingValue = null;
        foreach (var element in call.CommandElements.Skip(1))
        {
            if (element is CommandParameterAst named)
            {
                if (awaitingValue is not null || parameters.Find(named.ParameterName) is not { } parameter)
                {
                    return false;
                }

                if (named.Argument is not null || parameter.SwitchParameter)
                {
                    arguments.Add((parameter.Name, named.Argument is null ? Present : operand++));
                }
                else
                {
                    awaitingValue = parameter.Name;
                }
            }
            else if (element is VariableExpressionAst { Splatted: true })
            {
                arguments.Add((null, operand++));
            }
            else if ((awaitingValue ?? (positionals++ == 0 ? parameters.FirstPositional : null)) is { } name)
            {
                arguments.Add((name, operand++));
                awaitingValue = null;
            }
            else
            {
                return false;
            }
        }

        return awaitingValue is null;
    }
}
