using System.Management.Automation;
using System.Management.Automation.Runspaces;
using BotArmy.Engine.Load;
using BotArmy.Features.Sharing;
using BotArmy.Reporting.Json;
using BotArmy.Scripting.Runspaces;

namespace BotArmy.Cluster.Api;

/// <summary>The body of POST /load_test/start. Nothing in it is ever run: it names files and gives data.</summary>
/// <param name="Bot">A script that defines actions, and may output a hashtable of parameters for Start-BotArmy.</param>
internal sealed record LegacyStart(int Count, string Tree, string? Bot, IDictionary Custom, IDictionary Logging)
{
    private const string DefaultBot = "BotArmy.Bot.Default";

    private const string Script = """
        param($__tree, $__bot, $__given, $__packer)
        $ErrorActionPreference = 'Stop'
        Set-Location -LiteralPath (Split-Path $__tree)
        $__more = if ($__bot) { @(. $__bot).Where({ $_ -is [Collections.IDictionary] })[-1] }
        $__trees = if ($__tree -like '*.json') { Import-BtTree $__tree } else { . $__tree }
        if ($__more) { foreach ($__name in $__more.Keys) { $__given[$__name] ??= $__more[$__name] } }
        $ArmyRequest = $__packer
        $__trees | Start-BotArmy @__given
        """;

    // A tree's script reads the process's shared data, so only one is built at a time.
    private static readonly Lock Building = new();

    public static LegacyStart Read(JsonField body, TreeFolder trees) => new(
        (int)(body["n"] is { Element.ValueKind: JsonValueKind.String } text && int.TryParse(text.Text(), out var count)
            ? count
            : body["n"].Whole(1, LoadPlan.MostBots)),
        trees.Find(body["tree"].Text(), ".ps1", ".json"),
        body.Optional("bot")?.Text() is { } bot and not DefaultBot ? trees.Find(bot, ".ps1") : null,
        KeywordList.Read(body.Optional("custom")),
        KeywordList.Read(body.Optional("log_options")));

    /// <summary>Builds the tree as a console would, and has Start-BotArmy pack the army. It blocks.</summary>
    public ArmyRequest Pack()
    {
        lock (Building)
        {
            var shared = new BlockingStore(CurrentStore.Session, default);
            shared.Clear();
            foreach (DictionaryEntry entry in Custom)
            {
                shared.Set((string)entry.Key, entry.Value);
            }

            ArmyRequest? packed = null;
            using var runspace = RunspaceFactory.CreateRunspace(WorkerCommands.State);
            runspace.Open();
            using var shell = System.Management.Automation.PowerShell.Create(runspace);
            shell.AddScript(Script).AddArgument(Tree).AddArgument(Bot).AddArgument(Parameters())
                .AddArgument(new Action<ArmyRequest>(request => packed = request));
            try
            {
                shell.Invoke();
                return packed ?? throw new RuntimeException("It ended early.");
            }
            catch (RuntimeException fault)
            {
                throw new BotArmyException(
                    ErrorId.InvalidFile, $"'{Path.GetFileName(Tree)}' made no army: {fault.Message}");
            }
        }
    }

    private Hashtable Parameters()
    {
        var given = new Hashtable(StringComparer.OrdinalIgnoreCase) { ["Count"] = Count };
        if (Logging["disable_log_file"] is not true)
        {
            // Each server puts a path of its own in this one's place.
            given["LogPath"] = "bots.log";
            given["LogFormat"] = Logging["format"] ?? nameof(BotLogFormat.Text);
            given["LogLevel"] = Logging["level"] ?? nameof(BotLogLevel.Information);
        }

        return given;
    }
}
