using BotArmy.Structures.Values;

namespace BotArmy.Core.Scripts;

/// <summary>The scripting language of this process.</summary>
public static class ScriptLanguage
{
    public static IScriptLanguage Current
    {
        get => field ?? throw new InvalidOperationException("No scripting language is installed.");
        set => IScriptHost.Install(field = value);
    }
}
