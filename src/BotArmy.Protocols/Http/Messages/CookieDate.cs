namespace BotArmy.Protocols.Http.Messages;

/// <summary>
/// Reads a cookie's Expires by RFC 6265, 5.1.1: the first words that can be a time, a day, a month and a year are
/// those. All else is ignored, the zone too.
/// </summary>
internal static partial class CookieDate
{
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames[..12];

    public static DateTimeOffset? Parse(string text)
    {
        (int Hour, int Minute, int Second)? time = null;
        int? day = null, month = null, year = null;
        foreach (var word in Delimiters().Split(text))
        {
            var digits = word.AsSpan().IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? word[..end] : word;
            if (time is null && Time().Match(word) is { Success: true, Groups: var parts })
            {
                time = (Number(parts[1].Value), Number(parts[2].Value), Number(parts[3].Value));
            }
            else if (day is null && digits.Length is 1 or 2)
            {
                day = Number(digits);
            }
            else if (month is null && MonthOf(word) is > 0 and var named)
            {
                month = named;
            }
            else if (year is null && digits.Length is >= 2 and <= 4)
            {
                year = Number(digits);
                year += year < 70 ? 2000 : year < 100 ? 1900 : 0;
            }
        }

        return time is { Hour: <= 23, Minute: <= 59, Second: <= 59 } clock && year >= 1601 && month is not null
            && day >= 1 && day <= DateTime.DaysInMonth(year.Value, month.Value)
            ? new(year.Value, month.Value, day.Value, clock.Hour, clock.Minute, clock.Second, TimeSpan.Zero)
            : null;
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static int MonthOf(string word) =>
        1 + Array.FindIndex(Months, name => word.StartsWith(name, StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex(@"[\t\x20-\x2F\x3B-\x40\x5B-\x60\x7B-\x7E]+")]
    private static partial Regex Delimiters();

    [GeneratedRegex("^([0-9]{1,2}):([0-9]{1,2}):([0-9]{1,2})(?![0-9])")]
    private static partial Regex Time();
}
