namespace BotArmy.Core.Trees;

/// <summary>What a branch can answer other than the index of a child.</summary>
public static class Move
{
    public const int Succeed = -1;
    public const int Fail = -2;
    public const int Pause = -3;

    public static int End(bool succeeded) => succeeded ? Succeed : Fail;
}
