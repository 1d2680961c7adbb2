using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>A value in a request, with the evidence by which it may be recognised in a response.</summary>
internal sealed class RequestValue
{
    /// <param name="isPassword">Whether a page showed its field as a password box.</param>
    public RequestValue(Slot slot, Uri address, bool isPassword = false)
    {
        Slot = slot;
        IsPassword = (isPassword && Value != "")
            || (FieldNames.IsPassword(slot.Name) && FieldNames.HoldsSecret(slot.Name, Value));
        IsToken = Tokens.IsToken(Value);
        IsSecret = IsPassword || (slot.IsCredential && Value != "") || FieldNames.HoldsSecret(slot.Name, Value)
            || (IsToken && FieldNames.IsSecret(FieldNames.NounOf(slot.After ?? "")));
        Owner = RecordedId.OwnerOf(slot, address);
    }

    public Slot Slot { get; }

    public string Value => Slot.Value;

    public string LongestRun => field ??= ResponseIndex.LongestRunOf(Value);

    public bool IsPassword { get; }

    public bool IsSecret { get; }

    /// <summary>
    /// Whether finding the same text is proof enough. Any other value needs names that agree as well.
    /// </summary>
    public bool IsToken { get; }

    /// <summary>The kind of thing that it would be the id of: "album" in /albums/7 and in albumId=7.</summary>
    public string? Owner { get; }

    /// <summary>Whether it is the ETag that makes a change conditional.</summary>
    public bool IsValidator => Slot.Name.Equals("If-Match", StringComparison.OrdinalIgnoreCase);

    public bool MayBeFromResponse =>
        Value != "" && !IsPassword && (IsToken || IsSecret || IsValidator || Owner is { Length: > 0 });

    /// <summary>Two occurrences with the same identity are the same value. Album 1 is not photo 1.</summary>
    public (string? Owner, string Value) Identity => (IsToken || IsSecret ? null : Owner, Value);

    public string Hint =>
        Owner is { Length: > 0 } && !IsSecret && FieldNames.WordsOf(Slot.Name).Length < 2 ? $"{Owner} id"
        : Slot.Name != "" ? Slot.Name
        : IsSecret && Owner is { Length: > 0 } ? Owner
        : "token";
}
