using System.Runtime.CompilerServices;
using BotArmy.Core.Randomness;

namespace BotArmy.Scripting.Runspaces;

/// <summary>
/// What Get-Random means on a worker. PowerShell's own keeps one generator for each runspace, so a bot's draws would
/// depend on which worker ran it, and after whom.
/// </summary>
[Cmdlet(VerbsCommon.Get, "BotRandom", DefaultParameterSetName = Number)]
internal sealed class SeededRandomCommand : PSCmdlet
{
    public const string Name = "Get-BotRandom";

    private const string Number = nameof(Number);
    private const string Pick = nameof(Pick);

    // What a bot's Get-Random draws from after -SetSeed.
    private static readonly BotLocal<StrongBox<Random?>> OwnSeed = new(static _ => new());

    private readonly List<object?> items = [];

    [Parameter(Position = 0, ParameterSetName = Number)]
    public object? Maximum { get; set; }

    [Parameter(ParameterSetName = Number)]
    public object? Minimum { get; set; }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = Pick)]
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Shuffle))]
    [AllowNull]
    [AllowEmptyCollection]
    public object?[]? InputObject { get; set; }

    [Parameter(ParameterSetName = Number)]
    [Parameter(ParameterSetName = Pick)]
    [ValidateRange(1, int.MaxValue)]
    public int Count { get; set; } = 1;

    [Parameter(Mandatory = true, ParameterSetName = nameof(Shuffle))]
    public SwitchParameter Shuffle { get; set; }

    [Parameter]
    public int? SetSeed { get; set; }

    protected override void ProcessRecord()
    {
        if (ParameterSetName != Number)
        {
            items.AddRange(InputObject ?? [null]);
        }
    }

    protected override void EndProcessing()
    {
        try
        {
            Draw();
        }
        catch (BotArmyException fault)
        {
            ThrowTerminatingError(new ErrorRecord(fault, fault.Id.ToString(), ErrorCategory.InvalidArgument, null));
        }
    }

    private void Draw()
    {
        var random = Generator();
        if (Minimum is null && LanguagePrimitives.GetEnumerable(Maximum) is { } list)
        {
            items.AddRange(list.Cast<object?>());
        }
        else if (ParameterSetName == Number && !MyInvocation.ExpectingInput)
        {
            var (least, most) = (ToNumber(Minimum), ToNumber(Maximum));
            for (var drawn = 0; drawn < Count; drawn++)
            {
                WriteObject(Draw(random, least, most));
            }
        }

        for (var next = 0; next < (Shuffle ? items.Count : Math.Min(Count, items.Count)); next++)
        {
            var chosen = random.Next(next, items.Count);
            WriteObject(items[chosen]);
            items[chosen] = items[next];
        }
    }

    /// <summary>A number of the widest type among the bounds.</summary>
    private static object Draw(Random random, object? least, object? most)
    {
        if (least is double || most is double)
        {
            var (from, to) = Range(least, most, double.MaxValue);
            var share = random.NextDouble();
            return Math.Clamp((from * (1 - share)) + (to * share), from, Math.BitDecrement(to));
        }

        var isLong = least is long || most is long;
        var (low, high) = Range(least, most, isLong ? long.MaxValue : int.MaxValue);
        var drawn = random.NextInt64(low, high);
        return isLong ? drawn : (object)(int)drawn;
    }

    private static (T Least, T Most) Range<T>(object? least, object? most, T widest)
        where T : IComparable<T>
    {
        var (from, to) = (LanguagePrimitives.ConvertTo<T>(least ?? 0), LanguagePrimitives.ConvertTo<T>(most ?? widest));
        return from.CompareTo(to) < 0
            ? (from, to)
            : throw new BotArmyException(
                ErrorId.InvalidArgument,
                FormattableString.Invariant($"Get-Random's -Minimum, {from}, must be less than its -Maximum, {to}."));
    }

    private static object? ToNumber(object? bound) => UserValue.Plain(bound) switch
    {
        null => null,
        var whole and (int or long) => whole,
        string text when int.TryParse(text, CultureInfo.InvariantCulture, out var whole) => whole,
        string text when long.TryParse(text, CultureInfo.InvariantCulture, out var whole) => whole,
        var small and (byte or sbyte or short or ushort) => LanguagePrimitives.ConvertTo<int>(small),
        uint whole => (long)whole,
        var other => LanguagePrimitives.ConvertTo<double>(other),
    };

    private Random Generator()
    {
        // A module may draw while it is imported, with no bot.
        if (CurrentAction.Channel?.Bot is not { } bot)
        {
            return Random.Shared;
        }

        return SetSeed is { } seed
            ? OwnSeed.Of(bot).Value = new SeededRandom(new RandomStream(seed, 0, 0))
            : OwnSeed.Find(bot)?.Value ?? bot.Random;
    }
}
