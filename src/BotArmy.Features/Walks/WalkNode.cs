using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;

namespace BotArmy.Features.Walks;

/// <summary>
/// Walks a model. Its children are the states' actions. It pauses before each state, to choose the edge that leads
/// there and to think; the state is a <see cref="WalkPosition"/>.
/// </summary>
public sealed class WalkNode : Branch, IPausingBranch, IFixedChildren
{
    private const int NoAction = -1;
    private const int NullAction = -2;

    private readonly int[] childOf;

    /// <param name="actions">By the index of the state. Null says that the state is meant to have none.</param>
    public WalkNode(string? name, WalkModel model, IReadOnlyDictionary<int, BtNode?> actions)
        : base("Walk", name, actions.OrderBy(action => action.Key).Select(action => action.Value).OfType<BtNode>())
    {
        Model = model;
        var children = 0;
        childOf =
        [
            .. Enumerable.Range(0, model.States.Count).Select(state =>
                !actions.TryGetValue(state, out var action) ? NoAction : action is null ? NullAction : children++),
        ];
        var flaws = string.Concat(ModelCheck.Flaws(model, actions.ContainsKey).Select(flaw => "\n" + flaw));
        Warning = flaws.Length == 0 ? null : $"Check the model of '{Name}'.{flaws}";
        if (Children.Count == 0)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"No state of '{Name}' has an action. Give some: -Action @{{ state = New-BtRequest /path }}.{flaws}");
        }
    }

    public WalkModel Model { get; }

    /// <summary>All the flaws of the model, or null if it has none.</summary>
    public string? Warning { get; }

    private IReadOnlyList<WalkState> ActingStates =>
        field ??= [.. Model.States.Where((_, state) => childOf[state] >= 0)];

    public StateUse State => StateUse.WhileActive;

    protected override string Detail =>
        $"{Model.States.Count} states from {Model.States[Model.Start].Name}"
        + (Model.Steps is { } steps ? $", {steps} steps" : "") + (Model.Cover ? ", to cover" : "");

    /// <summary>An action is given as its place among the children, since those may have been replaced.</summary>
    protected override IReadOnlyDictionary<string, object?> Settings => field ??= new Dictionary<string, object?>
    {
        ["Graph"] = Model.ToTable(),
        ["Action"] = new Hashtable(Listed.ToDictionary(
            state => Model.States[state].Id, object? (state) => childOf[state] >= 0 ? childOf[state] : null)),
        ["Start"] = Model.States[Model.Start].Id,
        ["End"] = Model.States.Where((_, state) => Model.IsEnd(state)).Select(state => state.Id).ToArray(),
        ["Steps"] = Model.Steps,
        ["Cover"] = Model.Cover ? true : null,
        ["ContinueOnFail"] = Model.ContinueOnFail ? true : null,
    };

    private IEnumerable<int> Listed => Enumerable.Range(0, childOf.Length).Where(state => childOf[state] != NoAction);

    public int Enter(ref long state, Cursor cursor) => Move.Pause;

    public int Resume(int child, bool succeeded, ref long state, Cursor cursor)
    {
        var position = succeeded ? new WalkPosition(state) : new WalkPosition(state).Failed();
        state = position.Bits;
        if (child == Move.Pause && !position.HasStopped && childOf[position.State] >= 0)
        {
            return childOf[position.State];
        }

        return IsOver(position) ? Move.End(!position.HasFailed) : Move.Pause;
    }

    public ValueTask<Outcome> PauseAsync(IChannel channel, Cursor cursor)
    {
        var think = Advance(cursor, RunWalks.CoverageOf(this, channel.Run));
        if (new WalkPosition(cursor.State) is { HasStopped: false } position)
        {
            Model.States[position.State].Sample(channel);
        }

        return think > TimeSpan.Zero ? channel.SleepAsync(think) : new(Outcome.Succeed);
    }

    public void PauseByHand(Cursor cursor) => Advance(cursor, null);

    public string CaptionOf(int child) => ActingStates[child].Name;

    public BtNode WithEach(string? name, IReadOnlyList<BtNode?> children) => new WalkNode(
        name,
        Model,
        Listed.ToDictionary(state => state, state => childOf[state] >= 0 ? children[childOf[state]] : null));

    protected override BtNode With(string? name, IEnumerable<BtNode> children) =>
        children.ToArray() is var actions && actions.Length == Children.Count
            ? WithEach(name, actions)
            : throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"'{Name}' has one child for each state. Change its graph to change their number.");

    public void Prepare(IRun run)
    {
        RunWalks.CoverageOf(this, run);
        if (Warning is not null)
        {
            run.Warn(Warning);
        }
    }

    private bool IsOver(WalkPosition position) =>
        position.HasStopped
        || (position.HasFailed && !Model.ContinueOnFail)
        || position.Visits >= Model.Steps
        || (position.Visits > 1 && Model.IsEnd(position.State))
        || Model.OptionsFrom(position.State).Length == 0;

    /// <summary>Moves the bot's position on to the next state.</summary>
    /// <returns>The time to think before it acts there.</returns>
    private TimeSpan Advance(Cursor cursor, EdgeCoverage? coverage)
    {
        var position = new WalkPosition(cursor.State);
        if (position.Visits == 0)
        {
            cursor.State = position.At(Model.Start).Bits;
            return TimeSpan.Zero;
        }

        var option = Choose(position.State, cursor, coverage);
        coverage?.Take(option);
        cursor.State = (option == WalkOption.Stop ? position.Stopped() : position.At(option.To)).Bits;
        return option == WalkOption.Stop ? TimeSpan.Zero : Model.Edges[option.Edge].DrawThinkTime(cursor);
    }

    private WalkOption Choose(int state, Cursor cursor, EdgeCoverage? coverage)
    {
        if (Model.Cover && coverage is not null)
        {
            if (coverage.Explore(state, cursor) is { } explored)
            {
                return explored;
            }

            // Nothing else would ever end this walk.
            if (Model is { HasEnd: false, Steps: null })
            {
                return WalkOption.Stop;
            }
        }

        var options = Model.OptionsFrom(state);
        return options[options.Length == 1 ? 0 : cursor.Choose(Model.RunningTotalsAt(state))];
    }
}
