namespace BotArmy.Host.Common;

/// <summary>What the program tells its caller. CI scripts depend on these numbers.</summary>
internal static class ExitCode
{
    public const int Passed = 0;

    /// <summary>A run or a test failed.</summary>
    public const int Failed = 1;

    /// <summary>Bad usage, or an error in the script.</summary>
    public const int Error = 2;

    /// <summary>What shells report for a program that Ctrl+C ended.</summary>
    public const int Interrupted = 130;
}
