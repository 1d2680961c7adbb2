using System.Collections.Concurrent;
using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>The parameters of a cmdlet, by every name that PowerShell accepts for them.</summary>
internal sealed class CmdletParameters
{
    private static readonly ConcurrentDictionary<Type, CmdletParameters> Known = [];
    private static readonly VariablePath Defaults = new("PSDefaultParameterValues");

    private readonly Dictionary<string, ParameterMetadata> byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly string cmdlet;

    private CmdletParameters(Type type)
    {
        var metadata = new CommandMetadata(type);
        var common = ParameterMetadata.GetParameterMetadata(
            typeof(System.Management.Automation.Internal.CommonParameters));
        cmdlet = metadata.Name;
        foreach (var parameter in metadata.Parameters.Values.Concat(common.Values))
        {
            foreach (var name in parameter.Aliases.Append(parameter.Name))
            {
                byName[name] = parameter;
            }
        }

        FirstPositional = metadata.Parameters.Values
            .FirstOrDefault(parameter => parameter.ParameterSets.Values.Any(set => set.Position == 0))?.Name;
    }

    public string? FirstPositional { get; }

    public static CmdletParameters Of(Type type) => Known.GetOrAdd(type, static type => new CmdletParameters(type));

    /// <returns>Null unless the text is a name, an alias, or the start of those of just one parameter.</returns>
    public ParameterMetadata? Find(string typed) => byName.GetValueOrDefault(typed)
        ?? (byName.Where(each => each.Key.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Select(each => each.Value).Distinct().ToList() is [var only] ? only : null);

    /// <summary>Whether $PSDefaultParameterValues has something for this cmdlet that a plain call would miss.</summary>
    public bool HasDefaults(EngineContext context) =>
        context.ReadVariable(Defaults) is var value
        && (value is PSObject wrapper ? wrapper.BaseObject : value) is IDictionary { Count: > 0 } defaults
        && defaults.Keys.Cast<object>().Any(key => key.ToString()!.Split(':') is [var command, var parameter]
            && Matches(command.Trim(' ', '\'', '"'), parameter.Trim(' ', '\'', '"')));

    private bool Matches(string command, string parameter) =>
        WildcardPattern.Get(command, WildcardOptions.IgnoreCase).IsMatch(cmdlet)
        && (WildcardPattern.ContainsWildcardCharacters(parameter)
            || (Find(parameter) is { } found
                && (!CommonParameterRules.Contains(found.Name)
                    || found.Name.EndsWith("Variable", StringComparison.Ordinal))));
}
