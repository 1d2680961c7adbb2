using System.Collections.Concurrent;
using System.Management.Automation.Language;
using BotArmy.Scripting.Definitions;

namespace BotArmy.Scripting.Workers;

/// <summary>
/// Parses each source once. Workers bind copies of the result, which share their compiled code and types.
/// </summary>
internal sealed class SourceCompiler
{
    private readonly ConcurrentDictionary<ScriptSource, Lazy<ScriptBlock>> compiled = new();

    public ScriptBlock Compile(ScriptSource source) =>
        compiled.GetOrAdd(source, static source => new(() => Parse(source))).Value;

    private static ScriptBlock Parse(ScriptSource source)
    {
        var text = source.Usings + new string('\n', Math.Max(0, source.Line - 1)) + source.Code;
        var ast = Parser.ParseInput(text, source.File, out _, out var errors);
        return errors is [var error, ..]
            ? throw new BotArmyException(ErrorId.InvalidArgument, error.Message)
            : ast.GetScriptBlock();
    }
}
