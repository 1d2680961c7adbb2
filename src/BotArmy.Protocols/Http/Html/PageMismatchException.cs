namespace BotArmy.Protocols.Http.Html;

/// <summary>The page has no such form, field or link. The message is the cause that the step fails of.</summary>
public sealed class PageMismatchException(string cause) : Exception(cause);
