namespace BotArmy.Protocols.Http.Extraction;

/// <summary>Text that stands for itself in a regular expression.</summary>
internal static class PatternText
{
    /// <summary>Unlike Regex.Escape, it also holds inside square brackets.</summary>
    public static string Escape(string text) => Regex.Escape(text).Replace("]", @"\]").Replace("-", @"\-");
}
