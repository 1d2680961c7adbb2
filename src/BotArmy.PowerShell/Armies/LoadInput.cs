using BotArmy.Engine.Load;

namespace BotArmy.PowerShell.Armies;

/// <summary>Reads the parameters of Start-BotArmy that say how many bots there are, and when.</summary>
internal static class LoadInput
{
    private static readonly string[] OnlyForCounts = ["Count", "Iterations", "NoReplace"];
    private static readonly string[] OnlyForRates = ["Rate", "MaxBots", "Poisson"];

    private static readonly (string First, string Second, string Why)[] Conflicts =
    [
        ("Count", "Rate", "A count keeps so many bots looping; a rate starts so many each second."),
        ("Stage", "Duration", "The stages' own durations add up to that of the run."),
        ("Stage", "RampUp", "Let the first stage be the ramp."),
    ];

    public static LoadPlan Read(StartBotArmyCommand given)
    {
        if (Array.Find(Conflicts, pair => given.IsBound(pair.First) && given.IsBound(pair.Second))
            is ({ } first, var second, var why))
        {
            throw new BotArmyException(ErrorId.InvalidArgument, $"-{first} and -{second} do not go together. {why}");
        }

        var load = given.Stage is null ? Steady(given) : Staged(given, given.Stage);
        return Array.Find(load.IsOpen ? OnlyForCounts : OnlyForRates, given.IsBound) is { } parameter
            ? throw new BotArmyException(
                ErrorId.InvalidArgument,
                load.IsOpen
                    ? $"-{parameter} does not go with a rate, where each arrival is a new bot that makes one pass."
                    : $"-{parameter} is for a load that is given as a rate, and this one is a count of bots.")
            : load with
            {
                Iterations = given.Iterations > 0 ? given.Iterations : null,
                NoReplace = given.NoReplace,
                FinishPass = given.FinishPass,
            };
    }

    private static LoadPlan Steady(StartBotArmyCommand given)
    {
        var isOpen = given.IsBound(nameof(given.Rate));

        // No bot would ever make the passes that the console waits for.
        var isEmpty = given is { Count: 0, Iterations: > 0, Wait.IsPresent: true };
        var duration = given.IsBound(nameof(given.Duration)) ? given.Duration : isEmpty ? TimeSpan.Zero : Clock.Never;
        return isOpen && !(given.Rate > 0)
            ? throw new BotArmyException(ErrorId.InvalidArgument, "-Rate must be more than 0.")
            : given.PlanLoad(LoadProfile.Ramp(isOpen ? given.Rate : given.Count, given.RampUp), isOpen, duration);
    }

    private static LoadPlan Staged(StartBotArmyCommand given, object[] tables)
    {
        var (stages, areRates) = StageInput.Read(tables);
        var start = areRates ? given.Rate : given.IsBound(nameof(given.Count)) ? given.Count : 0;
        var profile = new LoadProfile(start, stages);
        return profile.RampTime > TimeSpan.Zero
            ? given.PlanLoad(profile, areRates, profile.RampTime)
            : throw new BotArmyException(
                ErrorId.InvalidDuration, "The stages take no time. Give one a Duration above 0.");
    }
}
