using System.Management.Automation;
using BotArmy.Engine;
using BotArmy.Engine.Load;

namespace BotArmy.PowerShell.Commands.Armies;

/// <summary>The parameters of Start-BotArmy that say how many bots there are, and when.</summary>
public abstract class LoadShapeCommand : ArmyCommand
{
    private static readonly (string First, string Second, string Why)[] Conflicts =
    [
        (nameof(Count), nameof(Rate), "A count keeps so many bots looping; a rate starts so many each second."),
        (nameof(Stage), nameof(Duration), "The stages' own durations add up to that of the run."),
        (nameof(Stage), nameof(RampUp), "Let the first stage be the ramp."),
    ];

    private protected LoadShapeCommand()
    {
    }

    /// <summary>How many bots run at once. The default is 1. With -Stage, the count that the first stage starts from.</summary>
    [Parameter]
    [ValidateRange(0, LoadPlan.MostBots)]
    public int Count { get; set; } = 1;

    /// <summary>
    /// How many new bots arrive each second, each to make one pass, however slow the target is. With -Stage, the rate
    /// that the first stage starts from.
    /// </summary>
    [Parameter]
    [ValidateRange(0.0, LoadPlan.HighestRate)]
    public double Rate { get; set; }

    /// <summary>How long the load lasts. Without it, the army runs until its bots are finished or it is stopped.</summary>
    [Parameter]
    [Duration(Positive = true)]
    public TimeSpan Duration { get; set; }

    /// <summary>The most passes that each bot makes through its tree. With it, no bot is replaced.</summary>
    [Parameter]
    [ValidateRange(ValidateRangeKind.Positive)]
    public long Iterations { get; set; }

    /// <summary>The time over which the count or the rate rises evenly from 0. It is part of -Duration.</summary>
    [Parameter]
    [Duration]
    public TimeSpan RampUp { get; set; }

    /// <summary>
    /// Hashtables with a Duration and a Count or a Rate. In each, the load moves evenly to that level from the one
    /// before; the run ends with the last.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Stage { get; set; }

    /// <summary>Leaves the place of a bot that is done or dead empty.</summary>
    [Parameter]
    public SwitchParameter NoReplace { get; set; }

    private protected LoadPlan PlanLoad()
    {
        foreach (var (first, second, why) in Conflicts.Where(pair => IsBound(pair.First) && IsBound(pair.Second)))
        {
            throw new BotArmyException(ErrorId.InvalidArgument, $"-{first} and -{second} do not go together. {why}");
        }

        var load = Stage is null ? Steady() : Staged(Stage);
        string[] misplaced = load.IsOpen
            ? [nameof(Count), nameof(Iterations), nameof(NoReplace)]
            : [nameof(Rate), nameof(MaxBots), nameof(Poisson)];
        return Array.Find(misplaced, IsBound) is { } parameter
            ? throw new BotArmyException(
                ErrorId.InvalidArgument,
                load.IsOpen
                    ? $"-{parameter} does not go with a rate, where each arrival is a new bot that makes one pass."
                    : $"-{parameter} is for a load that is given as a rate, and this one is a count of bots.")
            : load with { Iterations = IsBound(nameof(Iterations)) ? Iterations : null, NoReplace = NoReplace };
    }

    private LoadPlan Steady()
    {
        var isOpen = IsBound(nameof(Rate));
        return isOpen && !(Rate > 0)
            ? throw new BotArmyException(ErrorId.InvalidArgument, "-Rate must be more than 0.")
            : PlanLoad(
                LoadProfile.Ramp(isOpen ? Rate : Count, RampUp), isOpen, IsBound(nameof(Duration)) ? Duration : Clock.Never);
    }

    private LoadPlan Staged(object[] given)
    {
        var (stages, areRates) = StageInput.Read(given);
        var profile = new LoadProfile(areRates ? Rate : IsBound(nameof(Count)) ? Count : 0, stages);
        return profile.RampTime > TimeSpan.Zero
            ? PlanLoad(profile, areRates, profile.RampTime)
            : throw new BotArmyException(ErrorId.InvalidDuration, "The stages take no time. Give one a Duration above 0.");
    }
}
