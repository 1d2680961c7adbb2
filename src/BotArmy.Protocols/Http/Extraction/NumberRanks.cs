namespace BotArmy.Protocols.Http.Extraction;

/// <summary>
/// Stand-ins for the numbers of a path and a document, which are in the same order and fit a decimal. JsonPath.Net
/// compares decimals, so 1e30 overflows and 1e-40 equals 0.
/// </summary>
internal sealed partial class NumberRanks
{
    private const string Number = @"(?<number>-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?)";
    private const decimal Step = 1e-10m;

    private readonly Dictionary<ExactNumber, decimal> standIns = [];

    public NumberRanks(string path, JsonElement document)
    {
        var compared = Operand().Matches(path).Select(match => match.Groups["number"]).Where(group => group.Success);
        var numbers = compared.Select(group => group.Value).Concat(NumbersIn(document)).Select(ExactNumber.Parse);

        // What length() and count() give has no stand-in, so each number keeps its place among such counts.
        foreach (var number in numbers.Distinct().Order(Comparer<ExactNumber>.Create(ExactNumber.Compare)))
        {
            standIns[number] = number.CountBelow + (number.IsCount ? 0 : (standIns.Count + 1) * Step);
        }

        Path = Operand().Replace(path, match =>
            match.Groups["number"].Success ? Of(match.Value).ToString(CultureInfo.InvariantCulture) : match.Value);
    }

    /// <summary>The path, with a stand-in for each number that it compares.</summary>
    public string Path { get; }

    /// <summary>False if a decimal holds every number in a path or a document exactly.</summary>
    public static bool MayBeNeeded(string text) => WideNumber().IsMatch(text);

    public decimal Of(string number) => standIns[ExactNumber.Parse(number)];

    private static IEnumerable<string> NumbersIn(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => element.EnumerateObject().SelectMany(member => NumbersIn(member.Value)),
        JsonValueKind.Array => element.EnumerateArray().SelectMany(NumbersIn),
        JsonValueKind.Number => [element.GetRawText()],
        _ => [],
    };

    [GeneratedRegex($@"{PathTemplate.Quoted}|(?<=[<=>]\s*){Number}|(?<=[?(&|]\s*){Number}(?=\s*[<=>!])")]
    private static partial Regex Operand();

    [GeneratedRegex(@"(?<![\w"".])[0-9](?:[0-9.]{19}|[0-9.]*[eE][-+]?[0-9]{2})")]
    private static partial Regex WideNumber();
}
