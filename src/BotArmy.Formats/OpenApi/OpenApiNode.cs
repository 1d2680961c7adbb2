using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Protocols.OpenApi;
using BotArmy.Protocols.OpenApi.Calls;
using BotArmy.Protocols.OpenApi.Model;

namespace BotArmy.Formats.OpenApi;

/// <summary>
/// Walks an API. Its children are the operations, and then the reads of what was deleted. It pauses before each, to ask
/// the bot's <see cref="ApiPass"/>. The state is two flags, and above them the next child, counted from 1.
/// </summary>
internal sealed class OpenApiNode : Branch, IPausingBranch, IFixedChildren, IImportedBranch
{
    private const long HasBegun = 1;
    private const long HasFailed = 2;
    private const int FlagBits = 2;

    private readonly Api api;
    private readonly string? title;
    private readonly Dictionary<(Operation Operation, bool ExpectsNothing), int> places;
    private readonly BtNode[] imported;

    public OpenApiNode(string? name, string? title, Api api, Dictionary<string, object?> settings)
        : base("OpenApi", name, Steps(api).Select((step, place) => new OperationNode(
            api, step.Operation, step.Operation.Name + (step.ExpectsNothing ? " (deleted)" : ""), place)))
    {
        this.api = api;
        this.title = title;
        Settings = settings;
        places = Steps(api).Index().ToDictionary(step => step.Item, step => step.Index);
        imported = [.. Children];
    }

    public StateUse State => StateUse.WhileActive;

    public bool IsAsImported => Children.SequenceEqual(imported);

    protected override string DefaultName => string.IsNullOrWhiteSpace(title) ? Kind : Wording.Short(title, 60);

    protected override IReadOnlyDictionary<string, object?> Settings { get; }

    public int Enter(ref long state, Cursor cursor)
    {
        state = 0;
        return Move.Pause;
    }

    public int Resume(int child, bool succeeded, ref long state, Cursor cursor)
    {
        state |= succeeded ? 0 : HasFailed;
        return child != Move.Pause ? Move.Pause
            : state >> FlagBits is > 0 and var next ? (int)next - 1
            : Move.End((state & HasFailed) == 0);
    }

    public ValueTask<Outcome> PauseAsync(IChannel channel, Cursor cursor)
    {
        if ((cursor.State & HasBegun) == 0)
        {
            ApiPass.Begin(api, channel);
        }

        GoTo(cursor, ApiPass.Of(api, channel).Next(channel) is { } next ? places[next] + 1 : 0);
        return new(Outcome.Succeed);
    }

    /// <summary>With no server to answer, it goes through the children in order.</summary>
    public void PauseByHand(Cursor cursor) => GoTo(cursor, ((cursor.State >> FlagBits) + 1) % (Children.Count + 1));

    public string CaptionOf(int child) => "";

    public BtNode WithEach(string? name, IReadOnlyList<BtNode?> children) => With(name, children.OfType<BtNode>());

    protected override BtNode With(string? name, IEnumerable<BtNode> children) =>
        children.ToList() is var given && given.Count == imported.Length
            ? base.With(name, given)
            : throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"'{Name}' has one child for each operation. To leave one out, import it with -Operation or -Tag.");

    private static void GoTo(Cursor cursor, long next) =>
        cursor.State = (next << FlagBits) | (cursor.State & HasFailed) | HasBegun;

    private static IEnumerable<(Operation Operation, bool ExpectsNothing)> Steps(Api api) =>
        api.Operations.Select(operation => (operation, false)).Concat(
            from operation in api.Operations
            where api.Checks(BotApiCheck.Deleted) && operation.Links.Exists(link =>
                link is { IsTarget: true, Resource: { Deleter: not null } resource } && resource.Reader == operation)
            select (operation, true));
}
