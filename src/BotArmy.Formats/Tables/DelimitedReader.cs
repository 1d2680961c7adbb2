using nietras.SeparatedValues;

namespace BotArmy.Formats.Tables;

/// <summary>Steps through the records of delimited text, and gives each value as a spreadsheet would show it.</summary>
internal sealed class DelimitedReader : IDisposable
{
    private readonly QuoteGuard text;
    private readonly SepReader records;
    private int linesOfRecord = 1;

    public DelimitedReader(string head, TextReader rest, char separator)
    {
        text = new QuoteGuard(head, rest, separator);
        records = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
        }.From(text);
    }

    public int Width => records.Current.ColCount;

    /// <summary>The line on which the record starts, counted from 1.</summary>
    public int Line { get; private set; }

    /// <summary>The record as it was written.</summary>
    public ReadOnlySpan<char> Raw => records.Current.Span;

    public bool EndedInQuotes => text.EndedInQuotes;

    public bool IsBlank
    {
        get
        {
            for (var column = 0; column < Width; column++)
            {
                if (!IsBlankAt(column))
                {
                    return false;
                }
            }

            return true;
        }
    }

    /// <summary>A value of the record; empty past its end.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            // Not by Sep's options: asked to trim and unescape, it also trims inside a value that holds quotes.
            var value = column < Width ? records.Current[column].Span.Trim(' ') : [];
            if (value is ['"', .. var quoted, '"'])
            {
                value = quoted.Contains('"') ? quoted.ToString().Replace("\"\"", "\"") : quoted;
            }

            value = value.Contains(QuoteGuard.Hidden) ? value.ToString().Replace(QuoteGuard.Hidden, '"') : value;

            // Exporters write ="007" to keep a spreadsheet from dropping the zeros.
            return value is ['=', '"', .. var inner, '"'] && !inner.Contains('"') ? inner : value;
        }
    }

    // Old Windows tools end a file with Ctrl+Z.
    public bool IsBlankAt(int column) => this[column].Trim() is [] or ['\u001A'];

    public bool MoveNext()
    {
        if (!records.MoveNext())
        {
            return false;
        }

        Line += linesOfRecord;
        linesOfRecord = 1 + Raw.Count('\n');
        return true;
    }

    public void Dispose()
    {
        records.Dispose();
        text.Dispose();
    }
}
