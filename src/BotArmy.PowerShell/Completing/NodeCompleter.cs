using System.Reflection;

namespace BotArmy.PowerShell.Completing;

/// <summary>Offers the names, kinds or paths of a tree's nodes. With no tree at hand, it offers every kind.</summary>
internal sealed class NodeCompleter : Completer
{
    private static IEnumerable<string> AllKinds =>
        from type in typeof(NodeCompleter).Assembly.GetExportedTypes()
        let cmdlet = type.GetCustomAttribute<CmdletAttribute>()
        where cmdlet is { VerbName: VerbsCommon.New, NounName: ['B', 't', ..] }
        orderby cmdlet.NounName
        select cmdlet.NounName["Bt".Length..];

    protected override IEnumerable<string> Candidates(CompletionSite site) => site.Parameter switch
    {
        "Kind" => site.Nodes.Select(node => node.Kind).ToList() is [_, ..] kinds ? kinds : AllKinds,
        "Path" => site.Nodes.Select(node => node.Path),
        _ => site.Nodes.Select(node => node.Name),
    };
}
