using System.CommandLine;
using System.Runtime.InteropServices;
using BotArmy.Host.Common;
using BotArmy.Host.Demo;
using BotArmy.Host.Demo.Web;

namespace BotArmy.Host.Commands;

internal sealed class DemoCommand : Command
{
    private readonly Option<int> port = new("--port")
    {
        Description = "The port on 127.0.0.1; 0 picks a free one.",
        DefaultValueFactory = _ => 5080,
    };

    private readonly Option<double> delay = Number("--delay-ms", "Hold each request this many milliseconds.");
    private readonly Option<double> jitter = Number("--jitter-ms", "Add a random delay of up to this many more.");
    private readonly Option<double> faultRate = Number("--fault-rate", "Answer this share (0 to 1) with status 500.");
    private readonly Option<double> capacity = Number("--capacity", "Serve at most this many requests a second.");
    private readonly Option<bool> bug = new("--bug") { Description = "Plant a bug in the editor, and a race." };
    private readonly Option<bool> attached = new("--attached")
    {
        Description = "Stop when standard input closes, instead of on Ctrl+C.",
    };

    public DemoCommand()
        : base("demo", "Serve a photo-album service on this machine, to practise on.")
    {
        foreach (var option in (Option[])[port, delay, jitter, faultRate, capacity, bug, attached])
        {
            Add(option);
        }

        SetAction((parsed, _) => RunAsync(parsed));
    }

    private static Option<double> Number(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "number",
        CustomParser = given =>
        {
            var text = given.Tokens[0].Value;
            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            {
                given.AddError($"{name} takes a number such as 20 or 0.5, not '{text}'.");
            }

            return number;
        },
    };

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var settings = new DemoSettings(
            parsed.GetValue(delay), parsed.GetValue(jitter), parsed.GetValue(faultRate), parsed.GetValue(capacity),
            parsed.GetValue(bug));
        if (settings.Fault() is { } fault)
        {
            throw new BotArmyException(ErrorId.InvalidArgument, fault);
        }

        // A child shares its parent's terminal, where Ctrl+C is meant for the parent's pipeline and not for us.
        var isAttached = parsed.GetValue(attached);
        var stop = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            _ = isAttached || stop.TrySetResult();
        });

        await using var server = await DemoServer.StartAsync(parsed.GetValue(port), settings);
        Console.WriteLine($"Listening on {server.Urls.First()}");
        await (isAttached ? Console.OpenStandardInput().CopyToAsync(Stream.Null) : stop.Task);
        return ExitCode.Passed;
    }
}
