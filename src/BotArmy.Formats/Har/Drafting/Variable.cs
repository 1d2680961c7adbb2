namespace BotArmy.Formats.Har.Drafting;

/// <summary>
/// What a placeholder stands for: a value that is extracted from a response, or one that the user gives.
/// </summary>
/// <param name="hint">The name of the field that first needed it.</param>
/// <param name="origin">The number of the exchange to extract it from.</param>
/// <param name="source">As -Extract takes it, or null for an input.</param>
internal sealed class Variable(string hint, int origin = -1, string? source = null)
{
    public string Hint => hint;

    public int Origin => origin;

    public string? Source => source;

    /// <summary>The number of the last exchange that sends it.</summary>
    public int LastUse { get; set; }

    /// <summary>Its name, which is chosen once all variables are known.</summary>
    public string Key { get; set; } = "";
}
