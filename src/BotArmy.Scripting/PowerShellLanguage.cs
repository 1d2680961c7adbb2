using System.Collections.Specialized;
using System.Management.Automation.Internal;
using System.Reflection;
using System.Security;
using System.Text.Json.Serialization;
using BotArmy.Core.Scripts;
using BotArmy.Scripting.Runspaces;
using BotArmy.Scripting.Serialization;
using BotArmy.Scripting.Values;
using BotArmy.Scripting.Workers;

namespace BotArmy.Scripting;

/// <summary>Explains PowerShell's values and commands to the projects that do not know PowerShell.</summary>
public sealed class PowerShellLanguage : IScriptLanguage
{
    private PowerShellLanguage()
    {
    }

    public IEnumerable<JsonConverter> Converters => ScriptSerializer.Converters;

    /// <summary>Call it before any script or cmdlet runs.</summary>
    /// <param name="cmdlets">The assembly of our cmdlets, which every worker gets.</param>
    public static void Install(Assembly cmdlets)
    {
        CmdletAssembly.Ours = cmdlets;
        ScriptLanguage.Current = new PowerShellLanguage();
    }

    public object? Unwrap(object? value) => value switch
    {
        PSObject nothing when ReferenceEquals(nothing, AutomationNull.Value) => null,
        PSObject { BaseObject: not PSCustomObject and var inner } => inner,
        _ => value,
    };

    public object? Plain(object? value) => Unwrap(value) is var inner && inner is PSObject bag ? ToTable(bag) : inner;

    public SecureString? PasswordOf(object? value) => (value as PSCredential)?.Password;

    public IEnumerable<KeyValuePair<string, object?>>? Members(object value) => (value as PSObject)?.Properties
        .Where(property => property.IsGettable)
        .Select(property => KeyValuePair.Create(property.Name, Unwrap(property.Value)));

    public Func<T, TResult> Adapt<T, TResult>(Func<T, TResult> callback) => Callbacks.Adapt(callback);

    public string? FindCode(object? value) => ForeignCode.Find(value);

    public BtNode[] MakeNodes(IReadOnlyList<NodeDefinition> nodes) => NodeFactory.Make(nodes);

    public IScriptSession OpenSession(Script script) => new ScriptSession((CapturedScript)script);

    public bool CanMake(BtNode node) => NodeFactory.CanMake(node);

    // Script properties are left out: only the runspace that made them may run them.
    private static OrderedDictionary ToTable(PSObject bag)
    {
        var properties = new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
        foreach (var property in bag.Properties.Where(property => property is not PSScriptProperty))
        {
            properties[property.Name] = property.Value;
        }

        return properties;
    }
}
