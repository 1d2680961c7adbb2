using BotArmy.Formats.Har.Reading;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Written.Common;

/// <summary>A request as a file spells it out. Its texts have the marks of <see cref="RunValues"/> in them.</summary>
/// <param name="Place">Where it stands, for a warning.</param>
internal sealed record WrittenRequest(string Place, string Method, string Url)
{
    public string? Name { get; init; }

    public string? Folder { get; init; }

    public List<Header> Headers { get; init; } = [];

    public string Text { get; set; } = "";

    public byte[]? Bytes { get; set; }

    /// <summary>The parts of a multipart form. The value of a file is in Base64.</summary>
    public List<HarField> Parts { get; } = [];

    /// <summary>The checks and the time-out.</summary>
    public ExchangeSettings Checks { get; set; } = new();

    public string? this[string header] => Headers.FindLast(each => each.Is(header)).Value;

    public static string Basic(string login) => $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(login))}";

    public void AddUnlessGiven(string header, string value)
    {
        if (!Headers.Exists(each => each.Is(header)))
        {
            Headers.Add(new(header, value));
        }
    }

    public void AddFile(string field, string fileName, string? type, byte[] content) =>
        Parts.Add(new(field, Convert.ToBase64String(content), fileName, type ?? ""));
}
