using System.Globalization;
using BotArmy.Scripting.Tests.Suspending.Generating;
using BotArmy.Scripting.Tests.Suspending.Harness;

namespace BotArmy.Scripting.Tests.Suspending;

public class GeneratedProgramTests
{
    /// <summary>BOTARMY_PROGRAMS may name other seeds, as in 1..100000.</summary>
    [Fact]
    public void A_program_does_the_same_at_a_console_blocking_and_suspending()
    {
        var seeds = (Environment.GetEnvironmentVariable("BOTARMY_PROGRAMS") ?? "1..200").Split("..")
            .Select(text => int.Parse(text, CultureInfo.InvariantCulture)).ToArray();
        using var runner = new ProgramRunner();

        var differences = Enumerable.Range(seeds[0], seeds[^1] - seeds[0] + 1)
            .Select(seed => ProgramComparison.Difference(runner, ProgramGenerator.Make(seed), seed))
            .OfType<string>().Take(10).ToList();

        Assert.True(differences.Count == 0, string.Join("\n\n", differences));

        // A rewriter that refused everything would agree too.
        Assert.True(seeds.Length == 1 || runner.Suspensions > 5 * (seeds[^1] - seeds[0]));
    }
}
