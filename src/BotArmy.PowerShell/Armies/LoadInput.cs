using BotArmy.Engine.Load;

namespace BotArmy.PowerShell.Armies;

/// <summary>Reads the parameters of Start-BotArmy that say how many bots there are, and when.</summary>
internal sealed class LoadInput(StartBotArmyCommand command)
{
    private static readonly (string First, string Second, string Why)[] Conflicts =
    [
        (nameof(command.Count), nameof(command.Rate), "A count keeps so many bots looping; a rate starts so many each second."),
        (nameof(command.Stage), nameof(command.Duration), "The stages' own durations add up to that of the run."),
        (nameof(command.Stage), nameof(command.RampUp), "Let the first stage be the ramp."),
    ];

    public LoadPlan Read()
    {
        foreach (var (first, second, why) in Conflicts.Where(pair => command.IsBound(pair.First) && command.IsBound(pair.Second)))
        {
            throw new BotArmyException(ErrorId.InvalidArgument, $"-{first} and -{second} do not go together. {why}");
        }

        var load = command.Stage is null ? Steady() : Staged(command.Stage);
        string[] misplaced = load.IsOpen
            ? [nameof(command.Count), nameof(command.Iterations), nameof(command.NoReplace)]
            : [nameof(command.Rate), nameof(command.MaxBots), nameof(command.Poisson)];
        return Array.Find(misplaced, command.IsBound) is { } parameter
            ? throw new BotArmyException(
                ErrorId.InvalidArgument,
                load.IsOpen
                    ? $"-{parameter} does not go with a rate, where each arrival is a new bot that makes one pass."
                    : $"-{parameter} is for a load that is given as a rate, and this one is a count of bots.")
            : load with { Iterations = command.IsBound(nameof(command.Iterations)) ? command.Iterations : null, NoReplace = command.NoReplace };
    }

    private LoadPlan Steady()
    {
        var isOpen = command.IsBound(nameof(command.Rate));
        return isOpen && !(command.Rate > 0)
            ? throw new BotArmyException(ErrorId.InvalidArgument, "-Rate must be more than 0.")
            : command.PlanLoad(
                LoadProfile.Ramp(isOpen ? command.Rate : command.Count, command.RampUp), isOpen, command.IsBound(nameof(command.Duration)) ? command.Duration : Clock.Never);
    }

    private LoadPlan Staged(object[] tables)
    {
        var (stages, areRates) = StageInput.Read(tables);
        var profile = new LoadProfile(areRates ? command.Rate : command.IsBound(nameof(command.Count)) ? command.Count : 0, stages);
        return profile.RampTime > TimeSpan.Zero
            ? command.PlanLoad(profile, areRates, profile.RampTime)
            : throw new BotArmyException(ErrorId.InvalidDuration, "The stages take no time. Give one a Duration above 0.");
    }
}
