using BotArmy.Core.Randomness;

namespace BotArmy.Core.Trees;

/// <summary>
/// A place in a compiled tree, with the state of the branches above it. Moving is a loop, never recursion, and
/// allocates nothing.
/// </summary>
/// <param name="root">Where a pass begins and ends: 0, or the subtree of a background channel.</param>
public sealed class Cursor(CompiledTree tree, int root, Clock clock, RandomStream stream, IGroupTimer? groups)
{
    private readonly long[] slots = tree.SlotCount == 0 ? [] : new long[tree.SlotCount];
    private RandomStream stream = stream;
    private long noState;

    public int Index { get; private set; }

    public BtNode Node => tree[Index].Node;

    public CursorStatus Status { get; private set; }

    /// <summary>How the pass ended, or the empty branch at which the cursor rests.</summary>
    public bool Succeeded { get; private set; }

    public IChoices? Choices { get; set; }

    /// <summary>Whether to rest as <see cref="CursorStatus.Held"/> before a branch ignores a failure.</summary>
    public bool HoldsFailure { get; set; }

    /// <summary>Waiting that was skipped. It counts as time gone by, so that time-outs and timed loops still end.</summary>
    public TimeSpan Skipped { get; set; }

    public TimeSpan Now => clock.Now + Skipped;

    public ref RandomStream Stream => ref stream;

    public Random Random => field ??= new SeededRandom(new RandomStream((long)stream.NextBits(), 0, 0));

    /// <summary>The state of the branch at which the cursor is.</summary>
    public ref long State => ref tree[Index].StateSlot is >= 0 and var slot ? ref slots[slot] : ref noState;

    /// <summary>The earliest deadline of the time-outs above this node.</summary>
    public TimeSpan Deadline
    {
        get
        {
            var deadline = Clock.Never;
            for (var timeout = tree[Index].Timeout; timeout >= 0; timeout = tree[timeout].Timeout)
            {
                deadline = Clock.Earlier(deadline, DeadlineOf(timeout));
            }

            return deadline;
        }
    }

    public void Restart() => Follow(Enter(root));

    /// <summary>Moves on from where the cursor rests.</summary>
    public void Advance(bool succeeded) => Follow(Status switch
    {
        CursorStatus.Pause => tree[Index].Branch!.Resume(Move.Pause, succeeded, ref State, this),
        CursorStatus.Held => tree[Index].Branch!.Resume(0, false, ref State, this),
        _ => Move.End(succeeded),
    });

    /// <summary>Fails the outermost time-out whose deadline is at or before the instant, and moves on from there.</summary>
    public void Expire(TimeSpan instant)
    {
        var expired = Index;
        for (var timeout = tree[Index].Timeout; timeout >= 0; timeout = tree[timeout].Timeout)
        {
            expired = DeadlineOf(timeout) <= instant ? timeout : expired;
        }

        ClimbTo(expired, BtOutcome.Fail);
        Follow(Move.Fail);
    }

    /// <summary>Ends the pass here. Each named branch that is still open ends with the outcome.</summary>
    public void Abandon(BtOutcome outcome)
    {
        ClimbTo(root, outcome);
        Leave(outcome);
        Status = CursorStatus.End;
    }

    /// <summary>Draws one option. Its chance is its share of the weights, which are given as running totals.</summary>
    public int Choose(ReadOnlySpan<double> runningTotals)
    {
        var point = stream.NextDouble() * runningTotals[^1];
        var drawn = 0;
        while (drawn < runningTotals.Length - 1 && point >= runningTotals[drawn])
        {
            drawn++;
        }

        return Choices?.Choose(Index, runningTotals, drawn) ?? drawn;
    }

    /// <summary>Carries out moves, starting with one made at the current node, until the cursor comes to rest.</summary>
    private void Follow(int? move)
    {
        while (move is { } next)
        {
            move = next switch
            {
                >= 0 => Enter(tree[Index].Children[next]),
                Move.Pause => StopAt(CursorStatus.Pause, true),
                _ => Finish(next == Move.Succeed),
            };
        }
    }

    private int? Enter(int node)
    {
        Index = node;
        ref readonly var entry = ref tree[node];
        if (entry.Branch is null)
        {
            return StopAt(CursorStatus.Leaf, true);
        }

        if (entry.MarkSlot >= 0 && groups is not null)
        {
            slots[entry.MarkSlot] = groups.Mark();
        }

        if (entry.State == StateUse.WhileActive)
        {
            State = 0;
        }

        var move = entry.Branch.Enter(ref State, this);
        return move is Move.Succeed or Move.Fail ? StopAt(CursorStatus.Empty, move == Move.Succeed) : move;
    }

    private int? Finish(bool succeeded)
    {
        Leave(succeeded ? BtOutcome.Succeed : BtOutcome.Fail);
        if (Index == root)
        {
            return StopAt(CursorStatus.End, succeeded);
        }

        var position = tree[Index].Position;
        Index = tree[Index].Parent;
        var branch = tree[Index].Branch!;
        return HoldsFailure && !succeeded && branch.IgnoresFailure
            ? StopAt(CursorStatus.Held, false)
            : branch.Resume(position, succeeded, ref State, this);
    }

    private int? StopAt(CursorStatus rest, bool succeeded)
    {
        Status = rest;
        Succeeded = succeeded;
        return null;
    }

    private void ClimbTo(int ancestor, BtOutcome outcome)
    {
        for (; Index != ancestor; Index = tree[Index].Parent)
        {
            Leave(outcome);
        }
    }

    private void Leave(BtOutcome outcome)
    {
        if (tree[Index].MarkSlot is >= 0 and var slot)
        {
            groups?.Record(Index, slots[slot], outcome);
        }
    }

    private TimeSpan DeadlineOf(int timeout) => new(slots[tree[timeout].StateSlot]);
}
