using System.Collections.Concurrent;
using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Rewriting;
using BotArmy.Scripting.Rewriting.Analysis;

namespace BotArmy.Scripting.Workers;

/// <summary>
/// Parses each source once. Workers bind copies of the result, which share their compiled code and types.
/// </summary>
/// <param name="catalog">Null to rewrite nothing.</param>
internal sealed class SourceCompiler(ICommandCatalog? catalog = null)
{
    private readonly ConcurrentDictionary<CapturedScript, Lazy<RewrittenScript>> rewritten = new();
    private readonly ConcurrentDictionary<ScriptSource, Lazy<ScriptBlock>> compiled = new();

    public ScriptBlock Compile(ScriptSource source) => compiled
        .GetOrAdd(source, static source => new(() => JsonChains.Shorten(source.Parse()).GetScriptBlock())).Value;

    /// <returns>Null if this compiler rewrites nothing.</returns>
    public RewrittenScript? Rewrite(CapturedScript script) => catalog is null
        ? null
        : rewritten.GetOrAdd(script, static (script, self) => new(() => self.Rewrite(script.Definition)), this).Value;

    private RewrittenScript Rewrite(ScriptDefinition definition) =>
        new(new ScriptCode(definition, source => Compile(source).Ast, catalog!));
}
