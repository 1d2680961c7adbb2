namespace BotArmy.Features.Walks;

/// <summary>How far a bot has come in a walk, packed into a branch's one number. 0 is before the start.</summary>
internal readonly record struct WalkPosition(long Bits)
{
    private const long StateMask = (1 << 24) - 1;
    private const long FailedBit = 1 << 24;
    private const long StoppedBit = 1 << 25;
    private const int VisitsShift = 32;

    public int State => (int)(Bits & StateMask);

    public int Visits => (int)(Bits >> VisitsShift);

    public bool HasFailed => (Bits & FailedBit) != 0;

    public bool HasStopped => (Bits & StoppedBit) != 0;

    public WalkPosition Failed() => new(Bits | FailedBit);

    public WalkPosition Stopped() => new(Bits | StoppedBit);

    public WalkPosition At(int state) =>
        new((Math.Min(Visits + 1L, int.MaxValue) << VisitsShift) | (Bits & FailedBit) | (uint)state);
}
