using BotArmy.Scripting.Tests.Suspending.Harness;
using BotArmy.Tests;

namespace BotArmy.Scripting.Tests.Suspending;

/// <summary>
/// The corners that the generator does not reach. Each program in Programs starts with a line that names it.
/// </summary>
public class WrittenProgramTests
{
    private static readonly Dictionary<string, string> Programs = File
        .ReadAllText(Path.Combine(Corpus.Checkout(), "tests", "BotArmy.Scripting.Tests", "Suspending", "Programs.txt"))
        .ReplaceLineEndings("\n").Split("\n\n").ToDictionary(program => program.Split('\n')[0].TrimStart('#', ' '));

    private static readonly ProgramRunner Runner = new();

    public static TheoryData<string> Names => [.. Programs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_program_does_the_same_at_a_console_blocking_and_suspending(string name)
    {
        var before = Runner.Suspensions;

        var difference = ProgramComparison.Difference(Runner, Programs[name], seed: 1);

        Assert.True(difference is null, difference);
        Assert.Equal(name.StartsWith("Blocks:", StringComparison.Ordinal), Runner.Suspensions == before);
    }
}
