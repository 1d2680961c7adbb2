namespace BotArmy.Scripting.Suspending.Waits;

/// <summary>Start-Sleep as a timer.</summary>
internal sealed class SleepBinder : IWaitBinder
{
    public IWait? Bind(Dictionary<string, object?> parameters)
    {
        if (parameters.Count != 1 || CurrentAction.Channel is not { } channel)
        {
            return null;
        }

        var (name, value) = parameters.First();
        double? milliseconds = (name, value is PSObject wrapper ? wrapper.BaseObject : value) switch
        {
            (_, null) => null,
            ("Duration" or "Seconds", TimeSpan duration) => duration.TotalMilliseconds,
            ("Duration", _) when LanguagePrimitives.TryConvertTo(value, out TimeSpan duration) =>
                duration.TotalMilliseconds,
            ("Seconds", _) when LanguagePrimitives.TryConvertTo(value, out double seconds) => seconds * 1000,
            ("Milliseconds", _) when LanguagePrimitives.TryConvertTo(value, out int whole) => whole,
            _ => null,
        };
        return milliseconds is >= 0 and <= int.MaxValue ? new Sleep((int)milliseconds, channel.Run.Clock.Time) : null;
    }

    // PowerShell's own cmdlet takes the calls that are not bound here.
    public bool CanSuspendWith(string parameter) =>
        parameter is "ErrorAction" || !Cmdlet.CommonParameters.Contains(parameter);

    private sealed class Sleep(int milliseconds, TimeProvider time) : IWait
    {
        public Task RunAsync(bool blocks, CancellationToken token) =>
            Task.Delay(TimeSpan.FromMilliseconds(milliseconds), time, token);

        public bool TryFinish(List<object?> output) => true;
    }
}
