namespace BotArmy.Protocols.Http.Forms;

/// <summary>An option of a select, a checkbox or a radio button.</summary>
/// <param name="Labels">Finds what the page calls it, which takes a search.</param>
public sealed record FormChoice(FormControl Control, string Value, Func<IEnumerable<string>> Labels);
