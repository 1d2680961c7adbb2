using System.Diagnostics;
using BotArmy.Engine.Armies;
using BotArmy.Reporting.Live;

namespace BotArmy.PowerShell.Armies;

/// <summary>Shows an army live in the terminal until it ends, and returns its result.</summary>
/// <remarks>
/// <para>The screen has the last minute of bots, throughput, failures and latency, where the bots are, and the summary
/// so far. Ctrl+C ends the watching, and leaves the army running.</para>
/// <para>When output is redirected, as in a CI job, it writes a plain line of progress every ten seconds.</para>
/// </remarks>
/// <example>
/// <code>$tree | Start-BotArmy -Count 50 -Duration 5m -BaseUri $url | Watch-BotArmy</code>
/// <para>Starts an army and watches it.</para>
/// </example>
[Cmdlet(VerbsCommon.Watch, "BotArmy")]
[OutputType(typeof(BotResult))]
public sealed class WatchBotArmyCommand : HandleCommand
{
    private const string EnterScreen = "\e[?1049h\e[?25l";
    private const string LeaveScreen = "\e[?25h\e[?1049l";
    private const string Home = "\e[H";
    private const string ClearLine = "\e[K";
    private const string ClearBelow = "\e[J";

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private bool HasScreen =>
        !Console.IsOutputRedirected
        && Host.UI is { SupportsVirtualTerminal: true, RawUI.WindowSize: { Width: > 1, Height: > 0 } };

    private protected override void Act(IReadOnlyList<BotArmyHandle> armies)
    {
        var army = Single(armies);
        if (HasScreen && !army.Completion.IsCompleted)
        {
            Watch(army);
        }

        WriteObject(new ArmyMonitor(army, this).Wait(army.Completion, StopToken));
    }

    /// <summary>On the terminal's second screen, which leaves the history as it was.</summary>
    private void Watch(BotArmyHandle army)
    {
        var watched = army.Army;
        var drawnAt = 0L;
        Host.UI.Write(EnterScreen);
        try
        {
            OutputRelay.Pump(army.Completion, Redraw, StopToken);
        }
        finally
        {
            Host.UI.Write(LeaveScreen);
        }

        void Redraw()
        {
            if (Stopwatch.GetElapsedTime(drawnAt) >= Interval)
            {
                var size = Host.UI.RawUI.WindowSize;
                var lines =
                    TerminalView.Draw(army.Army.Result(), watched.GetStatusAsync().Result, size.Width, size.Height);
                Host.UI.Write(Home + string.Join(ClearLine + "\r\n", lines) + ClearBelow);
                drawnAt = Stopwatch.GetTimestamp();
            }
        }
    }
}
