using System.Text.RegularExpressions;

namespace BotArmy.Scripting.Tests.Suspending.Harness;

/// <summary>Checks that a program does the same however it is run.</summary>
internal static partial class ProgramComparison
{
    /// <returns>The first difference, with the program; or null.</returns>
    public static string Difference(ProgramRunner runner, string program, int seed, int bots = 2)
    {
        var random = new Random(seed);
        runner.Load(program);
        var blocking = runner.Blocking();
        var stopAt = blocking.Requests == 0 ? 0 : 1 + random.Next(blocking.Requests);
        var suspending = runner.Interleaved(random, [stopAt, .. new int[bots]]);

        var difference = runner.Rewritten.BlockingWaits
                .FirstOrDefault(
                    wait => wait.Reason.Contains("could not be rewritten", StringComparison.Ordinal))?.Reason
            ?? suspending.Skip(1).Select(bot => Compare("suspending", blocking.Log, bot.Log))
                .FirstOrDefault(each => each is not null)
            ?? CompareStopped(stopAt, runner.Blocking(stopAt), suspending[0].Log)
            ?? CompareWithConsole(runner, blocking);
        var lines = program.Split('\n').Select((line, index) => $"{index + 1,3} {line}");
        return difference is null ? null : $"Seed {seed}: {difference}\n{string.Join('\n', lines)}";
    }

    // PowerShell forgets a stop that strikes inside a finally block, and may then go on. A rewritten script does not.
    private static string CompareStopped(int stopAt, FakeBot expected, List<string> actual) =>
        expected.EndedStopping && expected.Log[^1] == $"error {FakeWorker.Stopped}"
            ? Compare($"stopped at request {stopAt}", expected.Log, actual)
            : null;

    // An error that ends a statement ends the action, even where it is silenced. The console does so only inside a try.
    private static string CompareWithConsole(ProgramRunner runner, FakeBot blocking) =>
        WithoutCaller(blocking).SequenceEqual(WithoutCaller(runner.AtConsole(insideTry: false)))
            ? null
            : Compare("at the console", WithoutCaller(blocking), WithoutCaller(runner.AtConsole(insideTry: true)));

    // At the console, the outermost call is the test's own.
    private static List<string> WithoutCaller(FakeBot bot) => bot.Log.ConvertAll(line => Caller().Replace(line, ""));

    private static string Compare(string way, List<string> expected, List<string> actual)
    {
        var same = expected.Zip(actual).TakeWhile(pair => pair.First == pair.Second).Count();
        return expected.SequenceEqual(actual)
            ? null
            : $"{way}, after {string.Join("; ", expected.Take(same).TakeLast(3))}\n"
                + $"  blocking: {expected.ElementAtOrDefault(same)}\n  this way: {actual.ElementAtOrDefault(same)}";
    }

    [GeneratedRegex(@", called from line \d+")]
    private static partial Regex Caller();
}
