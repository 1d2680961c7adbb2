namespace BotArmy.Formats.Tables;

/// <summary>
/// Hides from Sep the quotes that stand inside an unquoted value, as in 5" disk. A spreadsheet reads them as text; Sep
/// would open a quotation there, and swallow the rows that follow.
/// </summary>
/// <param name="head">Text that was already taken from the front of the rest.</param>
internal sealed class QuoteGuard(string head, TextReader rest, char separator) : TextReader
{
    /// <summary>Stands for a hidden quote. Unicode reserves it for such use, so no text holds it.</summary>
    public const char Hidden = '\uFDD0';

    private int headRead;
    private Place place;

    private enum Place
    {
        BeforeValue,
        Unquoted,
        Quoted,
        AfterQuote,
    }

    /// <summary>Whether all the text was read, and its last quotation was never closed.</summary>
    public bool EndedInQuotes { get; private set; }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var count = Math.Min(buffer.Length, head.Length - headRead);
        head.AsSpan(headRead, count).CopyTo(buffer);
        headRead += count;
        count += rest.ReadBlock(buffer[count..]);
        foreach (ref var letter in buffer[..count])
        {
            letter = letter == '"' && place == Place.Unquoted ? Hidden : letter;
            place = (place, letter) switch
            {
                (Place.Quoted, '"') => Place.AfterQuote,
                (Place.Quoted, _) or (_, '"') => Place.Quoted,
                (_, '\r' or '\n') or (Place.BeforeValue, ' ') => Place.BeforeValue,
                _ => letter == separator ? Place.BeforeValue : Place.Unquoted,
            };
        }

        EndedInQuotes |= count == 0 && !buffer.IsEmpty && place == Place.Quoted;
        return count;
    }
}
