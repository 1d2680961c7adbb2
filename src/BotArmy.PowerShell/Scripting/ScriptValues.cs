using System.Collections.Specialized;
using System.Management.Automation;
using System.Security;
using BotArmy.Engine.Templates;

namespace BotArmy.PowerShell.Scripting;

/// <summary>Shows compiled leaves what lies inside PowerShell's wrappers.</summary>
internal sealed class ScriptValues : ValueReader
{
    public static ScriptValues Reader { get; } = new();

    public override object? Unwrap(object? value) => value switch
    {
        PSObject { BaseObject: PSCustomObject } bag => PropertiesOf(bag),
        PSObject wrapper => wrapper.BaseObject,
        _ => value,
    };

    public override SecureString? SecureStringOf(object? value) =>
        (value as PSCredential)?.Password ?? base.SecureStringOf(value);

    // Script properties are left out: only the runspace that made them may run them.
    private static OrderedDictionary PropertiesOf(PSObject bag)
    {
        var properties = new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
        foreach (var property in bag.Properties.Where(property => property is not PSScriptProperty))
        {
            properties[property.Name] = property.Value;
        }

        return properties;
    }
}
