using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Reflection;
using BotArmy.Scripting.Rewriting.Analysis;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Interop;
using BotArmy.Scripting.Suspending.Waits;
using BotArmy.Scripting.Tests.Suspending.Generating;

namespace BotArmy.Scripting.Tests.Suspending.Harness;

/// <summary>
/// The commands of generated programs: PowerShell's own, and fakes that wait in each of the ways that ours do.
/// </summary>
internal sealed class FakeCommands : ICommandCatalog, IWaitBinder
{
    private readonly ILookup<string, SessionStateCommandEntry> entries;

    private FakeCommands()
    {
        var cmdlets = typeof(FakeCommands).GetNestedTypes()
            .Concat(Assembly.Load("Microsoft.PowerShell.Commands.Utility").GetExportedTypes())
            .Select(type => (Type: type, Cmdlet: type.GetCustomAttribute<CmdletAttribute>(inherit: false)))
            .Where(each => each.Cmdlet is not null)
            .Select(
                each => new SessionStateCmdletEntry($"{each.Cmdlet.VerbName}-{each.Cmdlet.NounName}", each.Type, null));
        State.Commands.Add(cmdlets.DistinctBy(entry => entry.Name));
        State.Commands.Add(new SessionStateAliasEntry("reply", "Get-Reply"));
        State.ThreadOptions = PSThreadOptions.UseCurrentThread;
        entries = State.Commands.ToLookup(entry => entry.Name, StringComparer.OrdinalIgnoreCase);
    }

    public static FakeCommands Instance { get; } = new();

    public InitialSessionState State { get; } = InitialSessionState.CreateDefault2();

    public bool IsCmdlet(string name) => entries[name].Any(entry => entry is SessionStateCmdletEntry);

    public string AliasTarget(string name) =>
        entries[name].OfType<SessionStateAliasEntry>().FirstOrDefault()?.Definition;

    public WaitCommand FindWait(string name) => name switch
    {
        "Get-Reply" => new WaitCommand(typeof(GetReply), this),
        "Start-Sleep" => new WaitCommand(typeof(StartSleep), null),
        _ => null,
    };

    public IWait Bind(Dictionary<string, object> parameters) =>
        parameters.TryGetValue("Key", out var key) && parameters.Keys.All(name => name is "Key" or "Warn" or "Fail")
            ? new Request(key) { IsPlain = parameters.Count == 1 }
            : null;

    /// <summary>What Ctrl+C does.</summary>
    private static PipelineStoppedException Stop()
    {
        EngineContext.OfThisThread.IsStopping = true;
        return new PipelineStoppedException();
    }

    [Cmdlet("Get", "Reply")]
    public sealed class GetReply : PSCmdlet
    {
        [Parameter(Position = 0)]
        public object Key { get; set; }

        [Parameter]
        public int Count { get; set; } = 1;

        [Parameter]
        public SwitchParameter AsArray { get; set; }

        [Parameter]
        public SwitchParameter Warn { get; set; }

        [Parameter]
        public SwitchParameter Fail { get; set; }

        protected override void EndProcessing()
        {
            if (ScriptWaits.Run(() => new Request(Key)) is not { } request)
            {
                return;
            }

            var reply = request.Finish();
            var error = new ErrorRecord(new TimeoutException("refused"), "Refused", ErrorCategory.NotSpecified, null);
            if (Fail)
            {
                ThrowTerminatingError(error);
            }
            else if (Warn)
            {
                WriteError(error);
            }
            else
            {
                WriteObject(Enumerable.Range(reply, Count).Cast<object>().ToArray(), enumerateCollection: !AsArray);
            }
        }
    }

    [Cmdlet("Start", "Sleep")]
    public sealed class StartSleep : PSCmdlet
    {
        [Parameter(Position = 0)]
        public int Seconds { get; set; }

        protected override void EndProcessing() => ScriptWaits.Run(() => new Request("sleep"))?.Finish();
    }

    [Cmdlet("Get", "Task")]
    public sealed class GetTask : PSCmdlet
    {
        [Parameter(Position = 0)]
        public object Key { get; set; }

        [Parameter]
        public SwitchParameter Fail { get; set; }

        protected override void EndProcessing()
        {
            var task = FakeBot.Running.Request(Key, Fail ? new ArgumentException("faulted") : null);
            WriteObject(FakeBot.Running.IsAtStop ? throw Stop() : task);
        }
    }

    [Cmdlet("Add", "Note")]
    public sealed class AddNote : PSCmdlet
    {
        [Parameter(Position = 0, ValueFromPipeline = true)]
        public object Value { get; set; }

        [Parameter]
        public SwitchParameter PassThru { get; set; }

        protected override void ProcessRecord()
        {
            FakeBot.Running.Log.Add($"note {ValueText.Of(Value)}");
            if (PassThru)
            {
                WriteObject(Value);
            }
        }
    }

    private sealed class Request(object key) : IWait
    {
        private Task<int> reply;
        private bool isStopped;

        public bool IsPlain { get; init; }

        public Task RunAsync(bool blocks, CancellationToken token)
        {
            reply = FakeBot.Running.Request(key);
            isStopped = FakeBot.Running.IsAtStop;
            return reply;
        }

        public bool TryFinish(List<object> output)
        {
            output.Add(Finish());
            return IsPlain;
        }

        public int Finish() => isStopped ? throw Stop() : reply.Result;
    }
}
