using System.Security;
using BotArmy.Core.Tables;
using BotArmy.Features.Feeds;
using BotArmy.Features.Sharing;
using BotArmy.Formats.Tables;

namespace BotArmy.PowerShell.Feeds;

/// <summary>Makes a leaf that puts the next row of a table into the context.</summary>
/// <remarks>
/// <para>It reads CSV, TSV, JSON or JSON Lines now, and holds the rows once for all bots. Scripts see a file's values
/// as text; in JSON text, a placeholder with no quotes sends 3 and true as a number and a boolean. Each run starts at
/// the first row.</para>
/// </remarks>
/// <example>
/// <code>New-BtSequence { New-BtFeed accounts.csv -As User -Order Unique -PerBot; New-BtLog 'I am {{User.id}}' }</code>
/// <para>Gives each bot an account of its own, for life.</para>
/// </example>
/// <example>
/// <code>'cats', 'dogs' | New-BtFeed -As Term -Order Random</code>
/// <para>Sets Term to one of two words.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtFeed", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(BtNode))]
public sealed class NewBtFeedCommand : NodeCommand
{
    private readonly FeedTableBuilder rows = new("-InputObject");

    /// <summary>A file of CSV, TSV, JSON or JSON Lines. Its encoding and its separator are worked out.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    public string? Path { get; set; }

    /// <summary>The separator, for a file in which it is not clear. A tab is "`t".</summary>
    [Parameter(ParameterSetName = nameof(Path))]
    public char? Delimiter { get; set; }

    /// <summary>The rows: objects, hashtables, or plain values, which make one column named Value.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [AllowNull]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object? InputObject { get; set; }

    /// <summary>
    /// Sequential, the default, wraps around. Random draws any row. Unique gives each once, then ends bots with Done.
    /// </summary>
    [Parameter]
    public BtFeedOrder Order { get; set; }

    /// <summary>A bot keeps its first row for life.</summary>
    [Parameter]
    public SwitchParameter PerBot { get; set; }

    /// <summary>Puts the whole row under this one key: -As User gives {{User.id}}.</summary>
    [Parameter]
    [ValidateNotBlank]
    public string? As { get; set; }

    /// <summary>The rows of another feed, which are used as they are.</summary>
    private FeedTable? GivenTable => MyInvocation.ExpectingInput ? null : UserValue.Plain(InputObject) as FeedTable;

    private protected override void Process()
    {
        var many = MyInvocation.ExpectingInput ? null : LanguagePrimitives.GetEnumerable(InputObject);
        foreach (var row in GivenTable is not null ? Array.Empty<object>() : many ?? new[] { InputObject })
        {
            StopToken.ThrowIfCancellationRequested();
            Add(row is null ? null : PSObject.AsPSObject(row));
        }
    }

    protected override BtNode Create()
    {
        var table = Path is null
            ? GivenTable ?? rows.Build()
            : FeedFile.Read(this.FullPath(Path), Delimiter, WriteWarning, StopToken);
        WriteVerbose($"The feed has {table.Count} rows, with the columns {string.Join(", ", table.Columns)}.");
        return new FeedNode(Name, table, Order, PerBot, As);
    }

    private static (string, object?) Cell(string column, object? value) => (column, CurrentStore.Admit(column, value));

    private void Add(PSObject? row)
    {
        switch (row?.BaseObject)
        {
            case null:
                break;
            case IDictionary table:
                rows.AddRow(table.Keys.Cast<object>().Select(
                    key => Cell(LanguagePrimitives.ConvertTo<string>(key), table[key])));
                break;
            case FileInfo file:
                throw new BotArmyException(
                    ErrorId.InvalidArgument, $"'{file.Name}' is a file, not a row. Give it as -Path to read its rows.");
            case IEnumerable or ValueType or Uri or SecureString:
                rows.AddPlainRow(CurrentStore.Admit(FeedTableBuilder.PlainColumn, row.BaseObject));
                break;
            default:
                rows.AddRow(row.Properties.Select(property => Cell(property.Name, property.Value)));
                break;
        }
    }
}
