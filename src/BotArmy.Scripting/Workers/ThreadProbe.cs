namespace BotArmy.Scripting.Workers;

/// <summary>Asks the system whether a thread wants a processor. Only Linux tells this cheaply.</summary>
internal readonly record struct ThreadProbe(string? StatusFile)
{
    private const string Self = "/proc/thread-self";

    /// <summary>False also where the system does not tell.</summary>
    public bool IsRunnable => ReadState() == 'R';

    /// <summary>It waits, in native code or not. False also where the system does not tell.</summary>
    public bool IsAsleep => ReadState() is 'S' or 'D';

    public static ThreadProbe ForThisThread() => OperatingSystem.IsLinux() && Directory.Exists(Self)
        ? new($"/proc/{new DirectoryInfo(Self).LinkTarget}/stat")
        : default;

    private char? ReadState()
    {
        try
        {
            // The state follows the thread's name, which is in brackets.
            return StatusFile is not null && File.ReadAllText(StatusFile) is var status
                && status.LastIndexOf(") ", StringComparison.Ordinal) is >= 0 and var end
                    ? status[end + 2]
                    : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
