using BotArmy.Engine.Solo;

namespace BotArmy.Features.Shrinking;

/// <summary>
/// What two deaths share if they are the same bug: the step, and the cause apart from its ids and numbers.
/// </summary>
internal static partial class DeathSignature
{
    public static string? Of(BtResult result)
    {
        if (result.Death is not { } death)
        {
            return null;
        }

        // New-BtError says the same whatever led to it, so the failure that did is part of the cause.
        var errorAt = result.Trace.Index()
            .LastOrDefault(step => step.Item is { Kind: "Error", Outcome: BtOutcome.Error });
        var lead = errorAt.Index > 0
            && result.Trace[errorAt.Index - 1] is { Outcome: BtOutcome.Fail, Message: { } why } failed
            ? $"{failed.Name}\n{Mask(why)}"
            : "";
        return $"{death.Step}\n{Mask(death.Cause)}\n{lead}";
    }

    /// <summary>
    /// Masks ids and numbers. A status and a script's line stay: a 401 in place of a 500 is another failure.
    /// </summary>
    public static string Mask(string cause) =>
        Variable().Replace(Wording.WithoutExample(cause), match => match.Groups["kept"].Success ? match.Value : "#");

    [GeneratedRegex(
        """
        (?<kept> \b(HTTP|status|statuscode|code|success|returned|answered)\W{1,3}[1-5]\d\d\b | \(at\ [^\n]*\d\)$ )
        | \b[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\b
        | \b[0-9a-f]{8,}\b
        | -?\b(?=\w*\d)\w+([.,]\d+\w*)*
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Variable();
}
