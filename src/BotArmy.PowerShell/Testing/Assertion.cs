namespace BotArmy.PowerShell.Testing;

/// <summary>
/// Makes a failure that Pester 5 and 6 show as one of their own assertions, and that needs no Pester.
/// </summary>
internal static class Assertion
{
    /// <summary>
    /// It counts as a throw statement, so it ends a script that does not catch it; a cmdlet's error would end only the
    /// statement. That also keeps the cmdlet's name out of the id, which Pester must find exactly.
    /// </summary>
    public static RuntimeException Failure(string message, InvocationInfo caller)
    {
        var place = new Hashtable
        {
            ["Message"] = message,
            ["File"] = caller.ScriptName,
            ["Line"] = caller.ScriptLineNumber.ToString(CultureInfo.InvariantCulture),
            ["LineText"] = caller.Line.TrimEnd(),
            ["Terminating"] = true,
        };
        var fault = new BotArmyException(ErrorId.PesterAssertionFailed, message);
        var record = new ErrorRecord(fault, fault.Id.ToString(), ErrorCategory.InvalidResult, place);
        return new RuntimeException(message, fault, record) { WasThrownFromThrowStatement = true };
    }
}
