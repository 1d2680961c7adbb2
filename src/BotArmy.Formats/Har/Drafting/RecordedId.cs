using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.Har.Drafting;

/// <summary>
/// The id of a row on the server, with the kind of thing that it is the id of. Album 1 is not photo 1.
/// </summary>
internal readonly record struct RecordedId(string Owner, string Value)
{
    public static bool LooksLikeOne(string value) =>
        value != "" && (!value.AsSpan().ContainsAnyExceptInRange('0', '9') || Tokens.IsToken(value));

    /// <summary>The kind of thing that an address is about: "album" for /albums and for /albums/7.</summary>
    public static string SubjectOf(Uri address) => FieldNames.NounOf(
        address.AbsolutePath.Split('/').LastOrDefault(part => part != "" && !part.Any(char.IsAsciiDigit)) ?? "");

    /// <returns>Null if neither the slot's name nor its place says that it holds an id.</returns>
    public static string? OwnerOf(Slot slot, Uri address) =>
        slot.After is { } before ? FieldNames.NounOf(before)
        : FieldNames.OwnerOf(slot.Name) is var owner && owner == "" ? SubjectOf(address)
        : owner;

    public static RecordedId? Of(Slot slot, Uri address) =>
        LooksLikeOne(slot.Value) && OwnerOf(slot, address) is { } owner ? new(owner, slot.Value) : null;

    public static IEnumerable<RecordedId> In(Uri address) =>
        Slots.InUri(address.PathAndQuery, 0).Select(slot => Of(slot, address)).OfType<RecordedId>();
}
