using BotArmy.Engine.Solo;
using BotArmy.Features.Shrinking;

namespace BotArmy;

/// <summary>The shortest walk through a tree that was found to kill a bot in one way.</summary>
public sealed class BtFailure
{
    internal BtFailure(AttemptResult walk, long originalSteps, int tries, bool isMinimal, bool sawFailedPass)
    {
        Walk = walk;
        OriginalSteps = originalSteps;
        Tries = tries;
        IsMinimal = isMinimal;
        SawFailedPass = sawFailedPass;
    }

    /// <summary>The name of the step in which the bot died.</summary>
    public string Step => Walk.Result.Death!.Step;

    public string Message => Walk.Result.Death!.Cause;

    /// <summary>The names of the nodes from the root down to that step.</summary>
    public string Path => Walk.Result.Death!.Path;

    /// <summary>The actions of the walk, in order.</summary>
    public ReadOnlyCollection<BtTraceEntry> Trace => Walk.Result.Trace;

    /// <summary>What Invoke-BtTree -Choices takes to make the walk again.</summary>
    public ReadOnlyCollection<int> Choices => field ??= [.. Walk.Choices.Select(choice => choice.Option)];

    /// <summary>The walk's seed, which fixes the draws of its scripts, feeds and waits.</summary>
    public long Seed => Walk.Result.Seed;

    /// <summary>How many steps the walk had when the bot first died.</summary>
    public long OriginalSteps { get; }

    /// <summary>How many bots were run, in searching and in shrinking.</summary>
    public int Tries { get; }

    /// <summary>Shrinking came to its end. False if the time ran out, or the failure did not repeat.</summary>
    public bool IsMinimal { get; }

    /// <summary>The command that makes the walk again.</summary>
    public string Replay { get; internal set; } = "";

    /// <summary>A test that fails for as long as the walk does. It is what -AsPester returns.</summary>
    public string PesterTest { get; internal set; } = "";

    internal AttemptResult Walk { get; }

    /// <summary>Some pass of the search ended with Fail, and the bot lived.</summary>
    internal bool SawFailedPass { get; }

    public override string ToString() => $"{Step}: {Message}";
}
