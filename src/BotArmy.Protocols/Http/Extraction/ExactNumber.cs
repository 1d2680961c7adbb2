namespace BotArmy.Protocols.Http.Extraction;

/// <summary>A JSON number of any size, as Sign * 0.Digits * 10^Exponent. Equal numbers have equal parts.</summary>
internal readonly record struct ExactNumber(int Sign, string Digits, double Exponent)
{
    private const int CountDigits = 10;
    private const long OverAnyCount = 10_000_000_000;

    /// <summary>Whether it is a whole number that a list could be as long as.</summary>
    public bool IsCount => Sign >= 0 && Digits.Length <= Exponent && Exponent <= CountDigits;

    /// <summary>The greatest count that is not above it; -1 for a negative number.</summary>
    public long CountBelow => Sign < 0 ? -1
        : Exponent <= 0 ? 0
        : Exponent > CountDigits ? OverAnyCount
        : long.Parse(Digits.PadRight(CountDigits, '0').AsSpan(0, (int)Exponent), CultureInfo.InvariantCulture);

    public static ExactNumber Parse(string text)
    {
        var parts = text.TrimStart('-').Split('e', 'E');
        var decimals = parts[0].IndexOf('.') is >= 0 and var point ? parts[0].Length - point - 1 : 0;
        var digits = parts[0].Replace(".", "").TrimStart('0');
        var exponent = parts is [_, var written] ? double.Parse(written, CultureInfo.InvariantCulture) : 0;
        return digits == ""
            ? new(0, "", 0)
            : new(text[0] == '-' ? -1 : 1, digits.TrimEnd('0'), exponent + digits.Length - decimals);
    }

    public static int Compare(ExactNumber left, ExactNumber right) =>
        left.Sign != right.Sign ? left.Sign.CompareTo(right.Sign)
        : left.Exponent != right.Exponent ? left.Sign * left.Exponent.CompareTo(right.Exponent)
        : left.Sign * string.CompareOrdinal(left.Digits, right.Digits);
}
