namespace BotArmy.Protocols.Http.Templates;

/// <summary>Where a value lands in a request, which decides how it is escaped.</summary>
public enum Escaping
{
    Text,

    /// <summary>The host and port of a URI.</summary>
    Authority,

    /// <summary>A segment of a path, or a name or value of a query or form.</summary>
    UriPart,

    /// <summary>Between the quotes of a multipart field's name or file name.</summary>
    PartName,

    Xml,

    /// <summary>Between the quotes of a JSON string.</summary>
    JsonString,

    /// <summary>A whole JSON value, of whatever type the value has.</summary>
    JsonValue,

    /// <summary>The same in JSON text, where leaving out the quotes asks for a CSV cell's number or boolean.</summary>
    JsonUnquoted,
}
