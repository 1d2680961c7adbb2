using System.CommandLine;
using BotArmy.Host.Scripting;

namespace BotArmy.Host.Commands;

internal sealed class RunCommand : Command
{
    private const string Word = "run";

    private readonly Argument<string> script = new("script") { Description = "The .ps1 file to run." };
    private readonly Argument<string[]> arguments = new("arguments")
    {
        Description = "Passed to the script, such as -Count 50.",
    };

    public RunCommand()
        : base(Word, "Run a script and wait for its armies. Exits 0 if all passed, 1 if one failed, 2 on an error.")
    {
        Add(script);
        Add(arguments);
        SetAction(Run);
    }

    /// <summary>Ends our own options at the script's name, so that even -h after it is the script's.</summary>
    public static string[] ShieldScriptArguments(string[] words) =>
        words is [Word, var path, _, ..] && !path.StartsWith('-') ? [Word, path, "--", .. words[2..]] : words;

    private int Run(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(script);
        if (!File.Exists(name))
        {
            throw new BotArmyException(ErrorId.FileNotFound, $"There is no script '{name}'. Check its path.");
        }

        if (!name.EndsWith(".ps1", StringComparison.OrdinalIgnoreCase))
        {
            throw new BotArmyException(ErrorId.InvalidArgument, $"'{name}' is no PowerShell script. Give a .ps1 file.");
        }

        return new ScriptRun(Path.GetFullPath(name), parsed.GetValue(arguments) ?? []).Run();
    }
}
