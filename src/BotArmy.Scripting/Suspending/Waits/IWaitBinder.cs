namespace BotArmy.Scripting.Suspending.Waits;

/// <summary>Makes the wait of a cmdlet's plainest calls, which then cost no call of the cmdlet.</summary>
internal interface IWaitBinder
{
    /// <param name="parameters">By their full names, and not yet converted to their types.</param>
    /// <returns>Null for a call that is not covered, a faulty one included. The cmdlet is then called.</returns>
    IWait? Bind(Dictionary<string, object?> parameters);

    /// <summary>False for a parameter with which the cmdlet always blocks.</summary>
    bool CanSuspendWith(string parameter) => true;
}
