using System.Runtime.InteropServices;

namespace BotArmy.Engine.Time;

/// <summary>
/// Windows ends a timed wait only on a tick of 15.6 ms, which would bunch arrivals. This asks for a tick of 1 ms, for
/// this process and until it is disposed.
/// </summary>
internal sealed class TimerResolution : IDisposable
{
    private const uint Milliseconds = 1;

    private readonly bool isRaised = OperatingSystem.IsWindows() && BeginPeriod(Milliseconds) == 0;

    public void Dispose() => _ = isRaised ? EndPeriod(Milliseconds) : 0;

    [DllImport("winmm.dll", EntryPoint = "timeBeginPeriod")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern uint BeginPeriod(uint milliseconds);

    [DllImport("winmm.dll", EntryPoint = "timeEndPeriod")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern uint EndPeriod(uint milliseconds);
}
