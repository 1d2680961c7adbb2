using System.Management.Automation.Language;

namespace BotArmy.Scripting.Suspending.Frames;

/// <summary>
/// A place in a function where it can leave and be entered again: a wait, or a call that may lead to one.
/// </summary>
/// <param name="Id">Counts from 1 in the order of evaluation, so that the sites of any construct form a range.</param>
/// <param name="Captures">The slots of the $( ) and @( ) around it, which hold output that must not be lost.</param>
/// <param name="HasFinally">A finally block must run if the script is stopped here.</param>
internal sealed record Site(int Id, IScriptExtent Extent, int[] Captures, bool HasFinally);
