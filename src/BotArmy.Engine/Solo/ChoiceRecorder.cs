using BotArmy.Core.Trees;

namespace BotArmy.Engine.Solo;

/// <summary>Records a bot's choices and, given a script, dictates them.</summary>
/// <param name="script">Null to let the bot draw.</param>
/// <param name="ranOut">Called when the bot draws and the script has nothing left for it.</param>
public sealed class ChoiceRecorder(IReadOnlyList<Choice>? script, Action ranOut) : IChoices
{
    private readonly List<Choice> taken = [];
    private int next;
    private int takenBeforePass;

    /// <summary>The choices that were made. As a script, they make the same walk again.</summary>
    public IReadOnlyList<Choice> Taken => taken.Count == takenBeforePass ? [.. taken, new(0, Choice.PlainPass)] : taken;

    public int Choose(int node, ReadOnlySpan<double> runningTotals, int drawn)
    {
        if ((script is null ? drawn : Read(script, node, runningTotals)) is not { } option)
        {
            ranOut();
            return drawn;
        }

        taken.Add(new Choice(option, node, runningTotals.Length));
        return option;
    }

    /// <summary>Ends a pass, and begins another unless the script is used up.</summary>
    public bool TryBeginPass()
    {
        var wasPlain = taken.Count == takenBeforePass;
        next += wasPlain && script?.ElementAtOrDefault(next).Node is Choice.PlainPass or Choice.AnyNode ? 1 : 0;
        if (next >= script?.Count)
        {
            return false;
        }

        if (wasPlain)
        {
            taken.Add(new Choice(0, Choice.PlainPass));
        }

        takenBeforePass = taken.Count;
        return true;
    }

    /// <summary>An option of no weight is one that no bot could take.</summary>
    private static bool IsPossible(int option, ReadOnlySpan<double> runningTotals) =>
        (uint)option < runningTotals.Length && runningTotals[option] > (option == 0 ? 0 : runningTotals[option - 1]);

    /// <summary>
    /// Choices that were made at other nodes are passed over. So when a shrinker drops or changes one, those that hung
    /// on it fall away too, and the rest keep their meaning.
    /// </summary>
    private int? Read(IReadOnlyList<Choice> choices, int node, ReadOnlySpan<double> runningTotals)
    {
        while (next < choices.Count)
        {
            var choice = choices[next++];
            if ((choice.Node == node || choice.Node == Choice.AnyNode) && IsPossible(choice.Option, runningTotals))
            {
                return choice.Option;
            }

            if (choice.Node == Choice.AnyNode)
            {
                throw new BotArmyException(
                    ErrorId.InvalidArgument,
                    $"Item {next} of -Choices is {choice.Option}, which this node never draws. "
                    + "Its options count from 0. If the tree has changed, run Find-BtFailure again.");
            }
        }

        return null;
    }
}
