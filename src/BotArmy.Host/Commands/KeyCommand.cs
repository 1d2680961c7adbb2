using System.CommandLine;
using BotArmy.Formats.Text;
using BotArmy.Host.Common;
using BotArmy.Remote.Client;

namespace BotArmy.Host.Commands;

internal sealed class KeyCommand : Command
{
    private readonly Argument<string> file = new("file") { Description = "The key's file." };
    private readonly Option<bool> token =
        new("--token") { Description = "Print the bearer token of a key that exists." };

    public KeyCommand()
        : base("key", "Make a cluster key, which only its owner can read.")
    {
        Add(file);
        Add(token);
        SetAction(parsed => Run(parsed.GetRequiredValue(file), parsed.GetValue(token)));
    }

    private static int Run(string file, bool printToken)
    {
        var path = Path.GetFullPath(file is "" ? "." : file);
        Console.WriteLine(printToken ? ClusterKey.Read(path, TextFile.ReadAllText).Token
            : ClusterKey.TryCreate(path)
            ? $"Made the cluster key {path}. Whoever has it can run scripts on your servers."
            : throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"'{path}' exists, and servers may depend on it. Delete it first, or name another file."));
        return ExitCode.Passed;
    }
}
